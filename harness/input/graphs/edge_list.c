/* The tables that describe graphs: edge lists, vertex tables and walks. */
#include "harness/input/graphs/graph.h"
#include "harness/input/tables/columns.h"

#include <math.h>

static bool holds_vertices(const sheet *table, size_t column, const name_table *vertices) {
    size_t known = 0;
    for (size_t r = 0; r < table->sample.count; r++) {
        uint32_t vertex = 0;
        known += name_find(vertices, row_field(&table->sample.items[r], column), &vertex);
    }
    return 10 * known >= 9 * table->sample.count;
}

static void guess_edge_columns(const sheet *table, const name_table *vertices,
                               column_list *columns) {
    arena *memory = table->file->memory;
    const column_list from = columns_with_role(table, FROM_ROLE);
    const column_list to = columns_with_role(table, TO_ROLE);
    const column_list length = columns_with_role(table, LENGTH_ROLE);
    const size_t width = table->filled_width;
    if (from.count == 1 && to.count == 1) {
        PUSH(memory, *columns, from.items[0]);
        PUSH(memory, *columns, to.items[0]);
        const bool unnamed_third = width == 3 && from.items[0] + to.items[0] == 1;
        if (length.count || (unnamed_third && table->columns[2].numeric)) {
            PUSH(memory, *columns, length.count ? length.items[0] : 2);
        }
        return;
    }
    const bool by_content = vertices && width > 2;
    for (size_t i = 0; i < width; i++) {
        if (by_content ? holds_vertices(table, i, vertices) : width <= 3) {
            PUSH(memory, *columns, i);
        }
    }
    columns->count = by_content && columns->count != 2 ? 0 : columns->count;
}

/* The columns of an edge's two ends, and of its length if there is one. With `vertices`, unnamed
 * columns are told by holding its names. */
static bool edge_columns(const sheet *table, const char *wanted, const name_table *vertices,
                         column_list *columns) {
    if (!wanted) {
        guess_edge_columns(table, vertices, columns);
    } else if (!columns_parse(table, wanted, columns)) {
        return false;
    }
    const size_t line = table->sample.items[0].line;
    if (table->filled_width == 1) {
        return source_fail(table->file, line, "an edge needs two vertices, and the row has one");
    }
    return columns->count == 2 || columns->count == 3 ||
           source_fail(table->file, line,
                       "which columns are an edge's ends? Say --columns FROM,TO or --columns "
                       "FROM,TO,LENGTH, from: %s",
                       columns_listed(table));
}

static bool read_edge(graph_draft *graph, sheet *table, column_list columns) {
    field from;
    field to;
    double length = 1;
    if (!sheet_name(table, columns.items[0], &from) || !sheet_name(table, columns.items[1], &to) ||
        (graph->kind == FLIP_TREE && columns.count == 3 &&
         !sheet_number(table, columns.items[2], "length", &length))) {
        return false;
    }
    flip_edge edge = {.from = graph_add_vertex(graph, from)};
    edge.to = graph_add_vertex(graph, to);
    return graph_add_edge(graph, edge, length, table->row.line);
}

bool edge_list_read(graph_draft *graph, file_choices *choices) {
    sheet table;
    column_list columns = {0};
    if (!sheet_open(graph->file, choices, SHEET_OF_EDGES, 0, &table)) {
        return false;
    }
    if (table.sample.count == 1 && table.filled_width == 1) {
        graph_add_vertex(graph, row_field(&table.sample.items[0], 0));
        return true;
    }
    if (!edge_columns(&table, choice_take(&choices->columns), NULL, &columns)) {
        return false;
    }
    if (graph->kind == FLIP_TREE && columns.count == 2) {
        source_note(graph->file, 0, "there are no lengths, so each edge has length 1");
    } else if (graph->kind != FLIP_TREE && columns.count == 3) {
        source_note(graph->file, 0, "%s is left out, since distance counts edges",
                    column_label(&table, columns.items[2]));
    }
    while (sheet_next(&table)) {
        if (!read_edge(graph, &table, columns)) {
            return false;
        }
    }
    return !table.failed;
}

typedef struct vertex_table {
    const char *file_name;
    name_table names;
    LIST(shape_vertex) places;
} vertex_table;

/* The name's column comes last. */
static bool vertex_columns(const sheet *table, const char *wanted, column_list *columns,
                           bool *geographic) {
    const char *coordinates = NULL;
    size_t name = 0;
    if (wanted) {
        column_list all = {0};
        if (!columns_parse(table, wanted, &all)) {
            return false;
        }
        if (all.count != 3) {
            return fail_with(table->file->why, "--vertex-columns: expected NAME,X,Y, not '%s'",
                             wanted);
        }
        name = all.items[0];
        coordinates =
            arena_format(table->file->memory, "%zu,%zu", all.items[1] + 1, all.items[2] + 1);
    } else if (table->has_header && columns_with_role(table, LABEL_ROLE).count) {
        name = columns_with_role(table, LABEL_ROLE).items[0];
    }
    if (!columns_of_points(table, coordinates, 0, columns, geographic)) {
        return false;
    }
    if (columns->count != 2 || columns->items[0] == name || columns->items[1] == name) {
        return source_fail(
            table->file, table->sample.items[0].line,
            "a vertex table has a name, x and y; say --vertex-columns NAME,X,Y, from: %s",
            columns_listed(table));
    }
    PUSH(table->file->memory, *columns, name);
    return true;
}

static bool read_vertex_table(shape_set *set, file_choices *choices, vertex_table *vertices) {
    source file = {.memory = set->file->memory, .why = set->file->why, .quiet = set->file->quiet};
    file_choices layout = {.decimal = choices->decimal};
    sheet table;
    column_list columns = {0};
    if (!source_read(&file, choice_take(&choices->vertices)) ||
        !sheet_open(&file, &layout, SHEET_OF_NAMED_POINTS, 2, &table) ||
        !vertex_columns(&table, choice_take(&choices->vertex_columns), &columns,
                        &set->system.geographic)) {
        return false;
    }
    vertices->file_name = file.name;
    while (sheet_next(&table)) {
        shape_vertex place = {.z = NAN, .line = (uint32_t)table.row.line};
        field name;
        if (!sheet_number(&table, columns.items[0], "coordinate", &place.x) ||
            !sheet_number(&table, columns.items[1], "coordinate", &place.y) ||
            !sheet_name(&table, columns.items[2], &name)) {
            return false;
        }
        const uint32_t vertex = name_add(file.memory, &vertices->names, name);
        if (vertex == vertices->places.count) {
            PUSH(file.memory, vertices->places, place);
        }
        const shape_vertex known = vertices->places.items[vertex];
        if (known.x != place.x || known.y != place.y) {
            return source_fail(&file, place.line, "vertex '%s' has other coordinates on line %u",
                               field_shown(file.memory, name), known.line);
        }
    }
    source_release(&file);
    return !table.failed;
}

static bool add_end(shape_set *set, const vertex_table *vertices, sheet *table, size_t column) {
    field name;
    uint32_t vertex = 0;
    if (!sheet_name(table, column, &name)) {
        return false;
    }
    if (!name_find(&vertices->names, name, &vertex)) {
        return source_fail(set->file, table->row.line, "unknown vertex '%s': it is not in %s",
                           field_shown(set->file->memory, name), vertices->file_name);
    }
    shape_vertex place = vertices->places.items[vertex];
    place.line = (uint32_t)table->row.line;
    PUSH(set->file->memory, set->vertex_names, name_at(&vertices->names, vertex));
    return shape_add(set, place);
}

bool edge_table_read(shape_set *set, file_choices *choices) {
    vertex_table vertices = {0};
    sheet table;
    column_list columns = {0};
    if (!read_vertex_table(set, choices, &vertices) ||
        !sheet_open(set->file, choices, SHEET_OF_EDGES, 0, &table) ||
        !edge_columns(&table, choice_take(&choices->columns), &vertices.names, &columns)) {
        return false;
    }
    while (sheet_next(&table)) {
        shape_begin(set, LINE_SHAPE, (property_list){0});
        if (!add_end(set, &vertices, &table, columns.items[0]) ||
            !add_end(set, &vertices, &table, columns.items[1])) {
            return false;
        }
    }
    return !table.failed;
}

static bool is_walk_header(field name) {
    return column_role_of(name) == LABEL_ROLE || field_among(name, "walk red v vertices nodes");
}

/* A walk may also be written along one row. */
static bool walk_columns(const sheet *table, choice *wanted, column_list *columns) {
    if (wanted->value && !wanted->shared) {
        if (!columns_parse(table, choice_take(wanted), columns)) {
            return false;
        }
    } else if (table->has_header && columns_with_role(table, LABEL_ROLE).count) {
        *columns = columns_with_role(table, LABEL_ROLE);
    } else {
        for (size_t i = 0; i < table->filled_width; i++) {
            PUSH(table->file->memory, *columns, i);
        }
    }
    return columns->count == 1 || (table->sample.count == 1 && !table->has_header) ||
           source_fail(table->file, table->sample.items[0].line,
                       "a walk has one vertex a line; pick its column with a --columns for each "
                       "file, from: %s",
                       columns_listed(table));
}

/* The line of a one-column walk's header, or 0. A title may stand above it. */
static size_t walk_header_line(const source *file, const graph_draft *graph) {
    row_reader reader = {.memory = file->memory, .at = file->text, .line = 1, .separator = ','};
    table_row row = {0};
    uint32_t vertex = 0;
    for (int i = 0; i < 5 && row_next(&reader, &row); i++) {
        if (name_find(&graph->names, row_field(&row, 0), &vertex)) {
            break;
        }
        if (row.filled == 1 && is_walk_header(row_field(&row, 0))) {
            return row.line;
        }
    }
    return 0;
}

bool walk_read(const source *file, file_choices *choices, const graph_draft *graph,
               index_list *vertices, index_list *lines) {
    const size_t header = walk_header_line(file, graph);
    if (header && !choices->header.value) {
        choices->header.value = arena_format(file->memory, "%zu", header);
    }
    sheet table;
    column_list columns = {0};
    if (!sheet_open(file, choices, SHEET_OF_NAMES, 0, &table) ||
        !walk_columns(&table, &choices->columns, &columns)) {
        return false;
    }
    while (sheet_next(&table)) {
        for (size_t i = 0; i < columns.count; i++) {
            field name;
            uint32_t vertex = 0;
            if (!sheet_name(&table, columns.items[i], &name)) {
                return false;
            }
            if (!name_find(&graph->names, name, &vertex)) {
                return source_fail(file, table.row.line, "unknown vertex '%s': it is not in %s%s",
                                   field_shown(file->memory, name),
                                   graph->cut_down ? "the largest component of " : "",
                                   graph->file->name);
            }
            PUSH(file->memory, *vertices, vertex);
            PUSH(file->memory, *lines, (uint32_t)table.row.line);
        }
    }
    return !table.failed;
}
