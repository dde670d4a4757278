#include "harness/input/reading.h"

#include "harness/input/foreign.h"
#include "harness/input/format.h"
#include "harness/input/geometries/features.h"
#include "harness/input/tables/point_table.h"
#include "kernels/base/basics.h"

#include <string.h>

static const char *after_comments(const char *text) {
    for (text += strspn(text, " \t\n");
         *text == '#' || strncmp(text, "//", 2) == 0 || strncmp(text, "```", 3) == 0;
         text += strspn(text, " \t\n")) {
        text = strchrnul(text, '\n');
    }
    return text;
}

/* NULL for a table. */
static const file_format *format_of(const source *file, flip_kind kind,
                                    const file_choices *choices) {
    static const file_format *const formats[] = {
#define FORMAT(name) &name##_format,
#include "harness/input/formats.def"
#undef FORMAT
    };
    const file_opening opening = {file, after_comments(file->text), kind, choices,
                                  kind == FLIP_TREE || kind == FLIP_GRAPH};
    for (size_t i = 0; i < FLIP_COUNT(formats); i++) {
        if (formats[i]->begins(opening)) {
            return formats[i];
        }
    }
    return NULL;
}

static bool read_shapes(shape_set *set, const file_format *format) {
    return format ? format->read_shapes(set) : edge_table_read(set, set->choices);
}

static bool refuse_format(const input_draft *draft, const file_format *format) {
    static const char *const needs[] = {[FLIP_CURVE] = "a curve",
                                        [FLIP_LOOP] = "a closed curve",
                                        [FLIP_POLYGON] = "a polygon",
                                        [FLIP_TREE] = "a tree",
                                        [FLIP_GRAPH] = "a graph with named vertices",
                                        [FLIP_WALK] = "a walk, one vertex a line,",
                                        [FLIP_NETWORK] = "a network with coordinates"};
    return source_fail(&draft->file, 0, "this is %s, where %s is needed", format->name,
                       needs[draft->kind]);
}

/* The closing vertex of a loop or a polygon is implicit. */
static void drop_closing_vertex(point_list *points) {
    const double *first = points->coordinates.items;
    const double *last = first + points->coordinates.count - points->dimension;
    for (size_t i = 0; i < points->dimension; i++) {
        if (first == last || first[i] != last[i]) {
            return;
        }
    }
    points->coordinates.count -= points->dimension;
    points->lines.count--;
    points->tracks.items[0].count--;
}

static bool read_points(input_draft *draft, const file_format *format, file_choices *choices,
                        size_t dimension) {
    shape_set set = {.file = &draft->file, .choices = choices};
    const bool read =
        !format ? points_from_table(&draft->file, choices, dimension, false, &draft->points)
                : read_shapes(&set, format) &&
                      curve_from_shapes(&set, draft->kind, dimension, &draft->points);
    flip_pool_return(&draft->file.memory->pool, set.vertices.items);
    if (read && draft->kind != FLIP_CURVE) {
        drop_closing_vertex(&draft->points);
    }
    return read;
}

/* A table of coordinates is a network of one line. */
static bool read_track_as_shape(shape_set *set, file_choices *choices) {
    point_list points = {0};
    if (!points_from_table(set->file, choices, 2, true, &points)) {
        return false;
    }
    shape_begin(set, LINE_SHAPE, (property_list){0});
    set->shapes.items[0].chosen = true;
    set->system = points.system;
    for (size_t i = 0; i < points.lines.count; i++) {
        const double *at = &points.coordinates.items[2 * i];
        shape_add(set, (shape_vertex){at[0], at[1], 0, points.lines.items[i]});
    }
    return true;
}

static bool read_graph(input_draft *draft, const file_format *format, file_choices *choices) {
    graph_draft *graph = &draft->graph;
    graph->file = &draft->file;
    graph->kind = draft->kind;
    const bool placed = choices->vertices.value && draft->kind != FLIP_GRAPH;
    if (!format && !placed && draft->kind != FLIP_NETWORK) {
        return edge_list_read(graph, choices);
    }
    if (format && format->read_graph) {
        return format->read_graph(graph, choices);
    }
    shape_set set = {.file = &draft->file, .choices = choices};
    if (!format && !placed
            ? !read_track_as_shape(&set, choices)
            : !read_shapes(&set, format) || !shapes_choose(&set, choices, draft->kind)) {
        return false;
    }
    graph_from_shapes(graph, &set);
    flip_pool_return(&draft->file.memory->pool, set.vertices.items);
    return true;
}

bool input_read(input_draft *draft, file_choices *choices, const input_draft *first) {
    draft->account = (file_account){.file = draft->file.name, .format = "a table"};
    draft->file.account = &draft->account;
    const flip_kind kind = draft->kind;
    source *file = &draft->file;
    file->foreign = file->foreign || kind == FLIP_WALK ? file->foreign : foreign_text(file->text);
    if (file->foreign && (!file->foreign->for_gdal || kind == FLIP_WALK || kind == FLIP_GRAPH)) {
        return source_refuse_foreign(file, NULL);
    }
    if (kind == FLIP_WALK) {
        return walk_read(&draft->file, choices, &first->graph, &draft->walk, &draft->points.lines);
    }
    const file_format *format = format_of(&draft->file, kind, choices);
    if (format &&
        (format->read_shapes ? kind == FLIP_GRAPH : kind != FLIP_GRAPH && kind != FLIP_TREE)) {
        return refuse_format(draft, format);
    }
    draft->account.format = format ? format->name : draft->account.format;
    return kind <= FLIP_POLYGON ? read_points(draft, format, choices, draft->dimension)
                                : read_graph(draft, format, choices);
}
