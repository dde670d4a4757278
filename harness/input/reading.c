#include "harness/input/reading.h"

#include <string.h>

typedef enum file_format {
    TABLE,
    WKT,
    WKT_TABLE,
    GEOJSON,
    GPX,
    NEWICK,
    MATRIX_MARKET,
    DIMACS
} file_format;

static const char *const FORMAT_NAMES[] = {
    "a table", "WKT",           "a table of WKT",        "GeoJSON",
    "GPX",     "a Newick tree", "a Matrix Market graph", "a DIMACS graph"};

static const char *after_comments(const char *text) {
    for (text += strspn(text, " \t\n");
         *text == '#' || strncmp(text, "//", 2) == 0 || strncmp(text, "```", 3) == 0;
         text += strspn(text, " \t\n")) {
        text = strchrnul(text, '\n');
    }
    return text;
}

/* "a b 3" and "c d 4" are edges of a tree, so DIMACS shows by a `p` line or a four-field arc. */
static bool is_dimacs(const source *file) {
    row_reader reader = {.memory = file->memory, .at = file->text, .separator = ' '};
    table_row row = {0};
    while (row_next(&reader, &row) && field_among(row_field(&row, 0), "c")) {
    }
    const bool counted = row.filled == 4 && field_is_number(row_field(&row, 2)) &&
                         field_is_number(row_field(&row, 3));
    return counted &&
           (field_among(row_field(&row, 0), "p") ||
            (field_among(row_field(&row, 0), "a") && field_is_number(row_field(&row, 1))));
}

static bool is_newick(const char *text) {
    const size_t first_line = strcspn(text, "\n");
    const char *end = text + strcspn(text, " \t\n,;");
    const bool lone_leaf = *end == ';' && !end[1 + strspn(end + 1, " \t\n")] && !is_digit(*text);
    if (*text == '(') {
        /* Not an edge between vertices named "(0,0)" and "(0,1)". */
        return strchr(text, ';') || memchr(text, ':', first_line) || text[1] == '(';
    }
    return lone_leaf || (*text == '[' && strchr(text, ';') && strchr(text, '('));
}

static file_format format_of(const source *file, flip_kind kind) {
    const char *text = after_comments(file->text);
    const char *second = *text ? text + 1 + strspn(text + 1, " \t\n") : text;
    const bool named_vertices = kind == FLIP_TREE || kind == FLIP_GRAPH;
    if (strncasecmp(text, "%%MatrixMarket", strlen("%%MatrixMarket")) == 0) {
        return MATRIX_MARKET;
    }
    if (*text == '<' && (!named_vertices || text[1] == '?' || strncmp(text, "<gpx", 4) == 0)) {
        return GPX;
    }
    if ((*text == '{' && (!named_vertices || *second == '"')) || *text == '\x1e' ||
        (*text == '[' && (*second == '[' || *second == '{'))) {
        return GEOJSON;
    }
    if (wkt_begins(text)) {
        return WKT;
    }
    if ((named_vertices || *text == '(') && is_newick(text)) {
        return NEWICK;
    }
    return is_dimacs(file) ? DIMACS : wkt_table_begins(file) ? WKT_TABLE : TABLE;
}

static bool read_shapes(shape_set *set, file_format format, file_choices *choices, flip_kind kind) {
    const bool read = format == WKT         ? wkt_read(set)
                      : format == WKT_TABLE ? wkt_table_read(set)
                      : format == GEOJSON   ? geojson_read(set)
                      : format == GPX       ? gpx_read(set)
                                            : edge_table_read(set, choices);
    return read && shapes_choose(set, choices, kind);
}

static bool refuse_format(const input_draft *draft, file_format format) {
    static const char *const needs[] = {[FLIP_CURVE] = "a curve",
                                        [FLIP_LOOP] = "a closed curve",
                                        [FLIP_POLYGON] = "a polygon",
                                        [FLIP_TREE] = "a tree",
                                        [FLIP_GRAPH] = "a graph with named vertices",
                                        [FLIP_WALK] = "a walk, one vertex a line,",
                                        [FLIP_NETWORK] = "a network with coordinates"};
    return source_fail(&draft->file, 0, "this is %s, where %s is needed", FORMAT_NAMES[format],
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
}

static bool read_points(input_draft *draft, file_format format, file_choices *choices,
                        size_t dimension) {
    shape_set set = {.file = &draft->file};
    const bool read =
        format == TABLE ? points_from_table(&draft->file, choices, dimension, false, &draft->points)
                        : read_shapes(&set, format, choices, draft->kind) &&
                              points_from_shapes(&set, choices, dimension, &draft->points);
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

static bool read_graph(input_draft *draft, file_format format, file_choices *choices) {
    graph_draft *graph = &draft->graph;
    graph->file = &draft->file;
    graph->kind = draft->kind;
    const bool placed = choices->vertices.value && draft->kind != FLIP_GRAPH;
    if (format == TABLE && !placed && draft->kind != FLIP_NETWORK) {
        return edge_list_read(graph, choices);
    }
    if (format >= NEWICK) {
        return format == NEWICK   ? newick_read(graph, choices)
               : format == DIMACS ? dimacs_read(graph)
                                  : matrix_market_read(graph);
    }
    shape_set set = {.file = &draft->file};
    if (format == TABLE && !placed ? !read_track_as_shape(&set, choices)
                                   : !read_shapes(&set, format, choices, draft->kind)) {
        return false;
    }
    graph_from_shapes(graph, &set);
    flip_pool_return(&draft->file.memory->pool, set.vertices.items);
    return true;
}

bool input_read(input_draft *draft, file_choices *choices, size_t dimension,
                const input_draft *first) {
    const flip_kind kind = draft->kind;
    if (kind == FLIP_WALK) {
        return walk_read(&draft->file, choices, &first->graph, &draft->walk, &draft->points.lines);
    }
    if (strncasecmp(draft->file.text, "#NEXUS", strlen("#NEXUS")) == 0) {
        return source_fail(&draft->file, 1,
                           "this is NEXUS, which is not read; save the tree as Newick");
    }
    const file_format format = format_of(&draft->file, kind);
    const bool has_coordinates = format <= GPX;
    if (has_coordinates ? kind == FLIP_GRAPH && format != TABLE
                        : kind != FLIP_GRAPH && kind != FLIP_TREE) {
        return refuse_format(draft, format);
    }
    return kind <= FLIP_POLYGON ? read_points(draft, format, choices, dimension)
                                : read_graph(draft, format, choices);
}
