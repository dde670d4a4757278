#include "harness/input/geography.h"

#include "harness/base/text.h"
#include "harness/input/systems.h"

#include <math.h>

static const double TOLERATED_DISTORTION = 0.01;

static number_list coordinates_of(const input_draft *draft) {
    return draft->kind <= FLIP_POLYGON ? draft->points.coordinates : draft->graph.coordinates;
}

static reference_system system_of(const input_draft *draft) {
    return draft->kind <= FLIP_POLYGON ? draft->points.system : draft->graph.system;
}

static bool are_degrees(double longitude, double latitude) {
    return fabs(longitude) <= 360 && fabs(latitude) <= 90;
}

static bool all_degrees(const input_draft *draft, double degrees_in_unit) {
    const number_list all = coordinates_of(draft);
    const size_t dimension = draft->kind <= FLIP_POLYGON ? draft->points.dimension : 2;
    for (size_t i = 0; i + 1 < all.count; i += dimension) {
        const double *at = &all.items[i];
        if (!are_degrees(at[0] * degrees_in_unit, at[1] * degrees_in_unit) &&
            !is_placeholder(at[0], at[1])) {
            return false;
        }
    }
    return true;
}

/* From grads or the like, and from another meridian than Greenwich. */
static void convert_to_degrees(const input_draft *draft, const system_facts *facts) {
    const number_list all = coordinates_of(draft);
    const size_t dimension = draft->kind <= FLIP_POLYGON ? draft->points.dimension : 2;
    for (size_t i = 0; (facts->degrees_in_unit != 1 || facts->meridian != 0) && i < all.count;
         i += dimension) {
        all.items[i] = all.items[i] * facts->degrees_in_unit + facts->meridian;
        all.items[i + 1] *= facts->degrees_in_unit;
    }
}

/* Takes what PROJ says of the file's system, unless the coordinates contradict it. */
static void apply_system(input_draft *draft, system_facts *facts) {
    const reference_system system = system_of(draft);
    arena *memory = draft->file.memory;
    const char *name = system.code    ? arena_format(memory, "SRID %ld", system.code)
                       : facts->known ? facts->name
                                      : "its system";
    if (!facts->known && all_degrees(draft, 1)) {
        source_warn(
            &draft->file, 0,
            "PROJ does not know %s, so the coordinates are taken as they are; --lonlat says "
            "that they are degrees, and --planar that they are not",
            name);
    } else if (facts->geographic && system.code != 4326 &&
               !all_degrees(draft, facts->degrees_in_unit)) {
        source_warn(&draft->file, 0,
                    "%s is longitude and latitude, but the coordinates are out of range, so they "
                    "are taken as they are; --planar confirms it",
                    name);
        facts->geographic = false;
    } else if (facts->known) {
        draft->account.unit = arena_format(memory, "%s (%s)", facts->unit, facts->name);
    }
    if (facts->geographic) {
        convert_to_degrees(draft, facts);
    }
    if (facts->geographic && fabs(facts->radius / WGS84_FACTS.radius - 1) > TOLERATED_DISTORTION) {
        source_warn(&draft->file, 0,
                    "%s is not on the Earth, but is measured as if it were; project it yourself, "
                    "and say --planar",
                    name);
    }
}

static bool look_up_systems(input_draft *drafts, size_t count, system_facts *facts) {
    reference_system last = {0};
    system_facts looked_up = {0};
    for (size_t i = 0; i < count; i++) {
        const reference_system system = system_of(&drafts[i]);
        facts[i] = system.geographic ? WGS84_FACTS : (system_facts){0};
        if (!system.code && !system.definition) {
            continue;
        }
        const bool same =
            system.code == last.code && text_equal(system.definition, last.definition);
        if (!same && !system_look_up(drafts->file.memory, system, &looked_up, drafts->file.why)) {
            return false;
        }
        last = system;
        facts[i] = looked_up;
        apply_system(&drafts[i], &facts[i]);
    }
    return true;
}

/* Datums on one ellipsoid lie within a metre or two of each other; others, up to hundreds. */
static bool check_pair(const input_draft *a, const system_facts *in_a, const input_draft *b,
                       const system_facts *in_b) {
    const long code = system_of(a).code;
    const long other = system_of(b).code;
    if (!in_a->geographic && code && other && code != other) {
        return fail_with(a->file.why,
                         "%s is in EPSG:%ld and %s in EPSG:%ld; convert one, or say --planar "
                         "to take both as they are",
                         a->file.name, code, b->file.name, other);
    }
    const bool named_apart =
        in_a->known && in_b->known && !(code && other) && !text_equal(in_a->name, in_b->name);
    if (in_a->geographic ? fabs(in_a->radius - in_b->radius) > 1 : named_apart) {
        source_warn(&b->file, 0,
                    "it is in %s and %s in %s, and neither is converted; convert one, or confirm "
                    "it with --%s",
                    in_b->name, a->file.name, in_a->name, in_a->geographic ? "lonlat" : "planar");
    }
    return true;
}

static bool check_one_system(const input_draft *drafts, size_t count, const system_facts *facts) {
    const bool geographic = facts[0].geographic;
    for (size_t i = 1, model = 0; i < count; i++) {
        if (!coordinates_of(&drafts[i]).count) {
            continue;
        }
        if (facts[i].geographic != geographic) {
            return fail_with(
                drafts->file.why,
                "%s is in longitude and latitude, and %s does not say so; say --lonlat "
                "if it is too (longitude first), or --planar to take all as they are",
                drafts[geographic ? 0 : i].file.name, drafts[geographic ? i : 0].file.name);
        }
        if (!check_pair(&drafts[model], &facts[model], &drafts[i], &facts[i])) {
            return false;
        }
        model = facts[model].known || system_of(&drafts[model]).code ? model : i;
    }
    return true;
}

static bool keep_only_degrees(input_draft *draft) {
    point_list *points = &draft->points;
    if (points->dimension != 3) {
        return points->dimension == 2 || source_fail(&draft->file, 0,
                                                     "longitude and latitude are 2 columns, and it "
                                                     "has %zu; say --columns or --planar",
                                                     points->dimension);
    }
    source_note(&draft->file, 0, "heights are left out, since distances are along the ground");
    for (size_t i = 0; i < points->lines.count; i++) {
        points->coordinates.items[2 * i] = points->coordinates.items[3 * i];
        points->coordinates.items[2 * i + 1] = points->coordinates.items[3 * i + 1];
    }
    points->dimension = 2;
    points->coordinates.count = 2 * points->lines.count;
    return true;
}

static bool check_degrees(input_draft *draft) {
    if (draft->kind <= FLIP_POLYGON && !keep_only_degrees(draft)) {
        return false;
    }
    const number_list pairs = coordinates_of(draft);
    const index_list lines =
        draft->kind <= FLIP_POLYGON ? draft->points.lines : draft->graph.vertex_lines;
    for (size_t i = 0; i < pairs.count; i += 2) {
        if (!are_degrees(pairs.items[i], pairs.items[i + 1])) {
            return source_fail(&draft->file, lines.items[i / 2],
                               "longitude %.15g, latitude %.15g is out of range; if these are not "
                               "degrees, say --planar%s",
                               pairs.items[i], pairs.items[i + 1],
                               pairs.items[i + 1] == 91 ||
                                       is_placeholder(pairs.items[i], pairs.items[i + 1])
                                   ? ", and if they stand for no position, --skip-missing"
                                   : "");
        }
    }
    return true;
}

static void account_in_degrees(file_account *read) {
    read->projected = true;
    read->unit = read->unit ? read->unit : "degree";
    size_t kept = 0;
    for (size_t i = 0; i < read->columns.count; i++) {
        column_use use = read->columns.items[i];
        use.role = text_equal(use.role, "x")   ? "longitude"
                   : text_equal(use.role, "y") ? "latitude"
                                               : use.role;
        read->columns.items[kept] = use;
        kept += !text_equal(use.role, "z");
    }
    read->columns.count = kept;
}

bool geography_project(input_draft *drafts, size_t count, projection *map) {
    number_list *lists = ARENA_NEW(drafts->file.memory, number_list, count);
    for (size_t i = 0; i < count; i++) {
        if (!check_degrees(&drafts[i])) {
            return false;
        }
        lists[i] = coordinates_of(&drafts[i]);
        file_account *read = &drafts[i].account;
        if (lists[i].count) {
            account_in_degrees(read->vertex_table ? read->vertex_table : read);
        }
    }
    *map = projection_about(lists, count);
    if (map->distortion > TOLERATED_DISTORTION) {
        source_warn_of(
            &drafts->file,
            arena_format(
                drafts->file.memory,
                "the inputs span so much of the globe that the projection's distortion "
                "reaches %.1f%%: distances far from their centre may be too long by that much",
                100 * fmin(map->distortion, 100)));
    }
    for (size_t i = 0; i < count; i++) {
        if (!projection_forward(map, lists[i].items, lists[i].count / 2, drafts->file.why)) {
            return false;
        }
    }
    return true;
}

bool geography_settle(input_draft *drafts, size_t count, const input_choices *choices,
                      bool *geographic) {
    const bool lonlat = choices->lonlat;
    const bool planar = choices->planar;
    if (lonlat && planar) {
        return fail_with(drafts->file.why, "--lonlat and --planar contradict each other");
    }
    if (lonlat && !coordinates_of(&drafts[0]).count) {
        return source_fail(&drafts->file, 0, "--lonlat: it has no coordinates");
    }
    system_facts *facts = ARENA_NEW(drafts->file.memory, system_facts, count);
    if (!lonlat && !planar &&
        (!look_up_systems(drafts, count, facts) || !check_one_system(drafts, count, facts))) {
        return false;
    }
    *geographic = lonlat || facts[0].geographic;
    return true;
}

bool geography_apply_to_options(const projection *map, const flip_problem *problem,
                                flip_options *options, failure *why) {
    for (size_t i = 0; map->active && i < problem->option_count; i++) {
        const flip_option_rule *rule = &problem->options[i];
        void *member = (char *)options + rule->offset;
        flip_optional_point *point = rule->type == FLIP_POINT_OPTION ? member : NULL;
        if (!point || !point->given) {
            continue;
        }
        double pair[2] = {point->x, point->y};
        if (!are_degrees(point->x, point->y)) {
            return fail_with(why, "--%s: expected LONGITUDE,LATITUDE, as the files are",
                             rule->name);
        }
        if (!projection_forward(map, pair, 1, why)) {
            return false;
        }
        *point = (flip_optional_point){true, pair[0], pair[1]};
    }
    return true;
}
