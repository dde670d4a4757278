#include "harness/input/geometries/shapes.h"

#include "harness/base/text.h"
#include "harness/input/tables/columns.h"

#include <math.h>

void shape_begin(shape_set *set, shape_kind kind, property_list properties) {
    PUSH(set->file->memory, set->shapes,
         (shape){.kind = kind, .first = set->vertices.count, .properties = properties});
}

bool shape_add(shape_set *set, shape_vertex vertex) {
    if (!isfinite(vertex.x) || !isfinite(vertex.y) || isinf(vertex.z)) {
        return source_fail(set->file, vertex.line, "a coordinate is not a finite number");
    }
    PUSH(set->file->memory, set->vertices, vertex);
    set->shapes.items[set->shapes.count - 1].count++;
    return true;
}

bool shapes_within_degrees(const shape_set *set, double widest_longitude) {
    for (size_t i = 0; i < set->vertices.count; i++) {
        const shape_vertex at = set->vertices.items[i];
        if ((fabs(at.x) > widest_longitude || fabs(at.y) > 90) && !is_placeholder(at.x, at.y)) {
            return false;
        }
    }
    return true;
}

bool shapes_set_code(shape_set *set, long code, size_t line) {
    if (set->system.code && code > 0 && code != set->system.code) {
        return source_fail(
            set->file, line,
            "the SRID is %ld here and %ld before; it must be the same for all geometries", code,
            set->system.code);
    }
    set->system.code = code > 0 ? code : set->system.code;
    return true;
}

bool shapes_skip_missing(const shape_set *set, size_t line, const char *cause) {
    set->file->account->skipped += set->choices->skip_missing;
    return set->choices->skip_missing ||
           source_fail(set->file, line, "%s; --skip-missing leaves it out", cause);
}

static size_t count_kind(const shape_set *set, shape_kind kind) {
    size_t count = 0;
    for (size_t i = 0; i < set->shapes.count; i++) {
        count += set->shapes.items[i].kind == kind && set->shapes.items[i].count;
    }
    return count;
}

/* A file may hold a plan and a path: a polygon prefers the one, and a curve the other. Conditions
 * on properties may pick either. */
static unsigned serving_kinds(const shape_set *set, flip_kind kind, bool by_property) {
    const size_t lines = count_kind(set, LINE_SHAPE);
    const size_t rings = count_kind(set, RING_SHAPE);
    if (!lines && !rings) {
        return 1U << POINT_SHAPE;
    }
    if (by_property || kind >= FLIP_TREE) {
        return 1U << LINE_SHAPE | 1U << RING_SHAPE;
    }
    const bool take_rings = kind == FLIP_POLYGON ? rings > 0 : lines == 0;
    if (lines && rings) {
        const size_t others = take_rings ? lines : rings;
        source_note(set->file, 0, "its %zu %s%s left out", others, take_rings ? "line" : "polygon",
                    others == 1 ? " is" : "s are");
    }
    return 1U << (take_rings ? RING_SHAPE : LINE_SHAPE);
}

static bool check_shape(const shape_set *set, size_t index, flip_kind kind) {
    const shape *chosen = &set->shapes.items[index];
    size_t holes = 0;
    while (index + holes + 1 < set->shapes.count && chosen[holes + 1].kind == HOLE_SHAPE) {
        holes++;
    }
    if (holes && chosen[1].count) {
        const shape_vertex at = set->vertices.items[chosen[1].first];
        return source_fail(
            set->file, at.line,
            "the polygon has %zu hole%s, %sat (%.15g, %.15g); only a simple polygon, "
            "with one ring, will do",
            holes, plural(holes), holes > 1 ? "the first " : "", at.x, at.y);
    }
    const shape_vertex first = set->vertices.items[chosen->first];
    const shape_vertex last = set->vertices.items[chosen->first + chosen->count - 1];
    if (kind == FLIP_POLYGON && chosen->kind == LINE_SHAPE &&
        (first.x != last.x || first.y != last.y)) {
        return source_fail(set->file, last.line,
                           "the line is not closed, so it is no polygon: it starts at (%.15g, "
                           "%.15g) and ends at (%.15g, %.15g)",
                           first.x, first.y, last.x, last.y);
    }
    return true;
}

bool shapes_choose(shape_set *set, file_choices *choices, flip_kind kind) {
    selection wanted;
    if (!selection_parse(set->file, &choices->select, &wanted)) {
        return false;
    }
    const unsigned kinds =
        serving_kinds(set, kind, wanted.conditions.count && !choices->select.shared);
    candidate_list offers = {0};
    LIST(size_t) places = {0};
    for (size_t i = 0; i < set->shapes.count; i++) {
        const shape each = set->shapes.items[i];
        if (kinds >> each.kind & 1U && each.count) {
            PUSH(set->file->memory, places, i);
            PUSH(set->file->memory, offers,
                 (candidate){each.properties, each.count, set->vertices.items[each.first].line,
                             false});
        }
    }
    if (!offers.count) {
        return source_fail(set->file, 0, "there are no vertices: it holds no line or polygon");
    }
    const bool only_points = kinds == 1U << POINT_SHAPE;
    const char *noun = only_points                                         ? "point"
                       : kind >= FLIP_TREE                                 ? "line"
                       : kind == FLIP_POLYGON || kinds == 1U << RING_SHAPE ? "polygon"
                                                                           : "track";
    set->joined = only_points || wanted.all;
    wanted.all = (wanted.all && kind != FLIP_POLYGON) || choices->every_track;
    if (!selection_apply(set->file, &choices->select, wanted, noun,
                         only_points || kind >= FLIP_TREE, offers)) {
        return false;
    }
    if (only_points && offers.count > 1 && kind < FLIP_TREE) {
        source_note(set->file, 0, "it holds only points, which are joined in order");
        set->file->account->tracks = set->file->account->tracks_held = 1;
    }
    for (size_t i = 0; i < offers.count; i++) {
        set->shapes.items[places.items[i]].chosen = offers.items[i].chosen;
        set->shapes.items[places.items[i]].number = i + 1;
        if (offers.items[i].chosen && kind < FLIP_TREE &&
            !check_shape(set, places.items[i], kind)) {
            return false;
        }
    }
    for (size_t i = 1; i < set->shapes.count; i++) {
        shape *each = &set->shapes.items[i];
        each->chosen = each->kind == HOLE_SHAPE ? each[-1].chosen : each->chosen;
    }
    return true;
}

/* Heights count only if every vertex has one, and nothing asks for the plane. */
static size_t dimension_of_chosen(const shape_set *set, choice *columns, size_t needed) {
    size_t with_height = 0;
    size_t count = 0;
    for (size_t s = 0; s < set->shapes.count; s++) {
        const shape each = set->shapes.items[s];
        for (size_t i = 0; each.chosen && i < each.count; i++, count++) {
            with_height += isnan(set->vertices.items[each.first + i].z) ? 0 : 1;
        }
    }
    if (columns->value && with_height == count && needed != 2 &&
        field_among(field_of(columns->value), "x,y,z 1,2,3")) {
        choice_take(columns);
    }
    if (columns->value && field_among(field_of(columns->value), "x,y 1,2")) {
        choice_take(columns);
        return 2;
    }
    if (with_height && (needed == 2 || with_height < count)) {
        source_note(set->file, 0, "z is left out, since %s",
                    needed == 2 ? "the problem is in the plane" : "some vertices have none");
        return 2;
    }
    return with_height ? 3 : 2;
}

/* Its name, or else a property such as "id", or else its number. */
static const char *label_of(arena *memory, const shape *track) {
    const char *label = NULL;
    for (size_t i = 0; i < track->properties.count; i++) {
        const property each = track->properties.items[i];
        const field key = field_of(each.key);
        if (*each.value &&
            (field_among(key, "name") || (!label && column_role_of(key) == LABEL_ROLE))) {
            label = each.value;
        }
    }
    return label ? label : arena_format(memory, "%zu", track->number);
}

bool points_from_shapes(const shape_set *set, file_choices *choices, size_t dimension,
                        point_list *points) {
    arena *memory = set->file->memory;
    points->dimension = dimension_of_chosen(set, &choices->columns, dimension);
    points->system = set->system;
    points->guessed = set->bare && points->dimension == 3 && !choices->columns.used;
    for (size_t s = 0; s < set->shapes.count; s++) {
        const shape each = set->shapes.items[s];
        points->is_ring = each.chosen ? each.kind == RING_SHAPE : points->is_ring;
        if (each.chosen && each.count && (!set->joined || !points->tracks.count)) {
            PUSH(memory, points->tracks,
                 (track_span){set->joined ? NULL : label_of(memory, &each), 0});
        }
        for (size_t i = 0; each.chosen && i < each.count; i++) {
            points->tracks.items[points->tracks.count - 1].count++;
            const shape_vertex vertex = set->vertices.items[each.first + i];
            PUSH(memory, points->coordinates, vertex.x);
            PUSH(memory, points->coordinates, vertex.y);
            if (points->dimension == 3) {
                PUSH(memory, points->coordinates, vertex.z);
            }
            PUSH(memory, points->lines, vertex.line);
        }
    }
    return !dimension || dimension == points->dimension ||
           source_fail(set->file, 0, "the vertices have dimension %zu, where %zu is needed",
                       points->dimension, dimension);
}
