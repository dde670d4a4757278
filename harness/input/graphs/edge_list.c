/* The tables that describe graphs: edge lists, vertex tables and walks. */
#include "harness/input/graphs/graph.h"
#include "harness/input/tables/axes.h"
#include "harness/input/tables/columns.h"

#include <math.h>

static bool holds_vertices(const sheet *table, size_t column, const name_table *vertices) {
    size_t known = 0;
    for (size_t r = 0; r < table->sample.count; r++) {
        uint32_t vertex = 0;
        known += name_find(
            vertices, field_normal(table->file->memory, row_field(&table->sample.items[r], column)),
            &vertex);
    }
    return 10 * known >= 9 * table->sample.count;
}

static void guess_edge_columns(const sheet *table, const name_table *vertices,
                               column_list *columns) {
    arena *memory = table->file->memory;
    const column_list from = columns_with_role(table, FROM_ROLE);
    const column_list to = columns_with_role(table, TO_ROLE);
    const column_list length = columns_with_role(table, LENGTH_ROLE);
    const size_t first =
        column_is_index(table, 0) && table->filled_width > 2 && !columns_hold(from, 0);
    const size_t width = table->filled_width - first;
    if (from.count == 1 && to.count == 1) {
        PUSH(memory, *columns, from.items[0]);
        PUSH(memory, *columns, to.items[0]);
        const bool unnamed_third = width == 3 && from.items[0] + to.items[0] == 2 * first + 1;
        if (length.count || (unnamed_third && table->columns[first + 2].numeric &&
                             !field_among(table->columns[first + 2].name, "key id"))) {
            PUSH(memory, *columns, length.count ? length.items[0] : first + 2);
        }
        return;
    }
    const bool by_content = vertices && width > 2;
    const size_t last =
        table->has_header && width == 3 && length.count == 1 ? length.items[0] : NO_COLUMN;
    for (size_t i = first; i < table->filled_width; i++) {
        if (i != last && (by_content ? holds_vertices(table, i, vertices) : width <= 3)) {
            PUSH(memory, *columns, i);
        }
    }
    if (last != NO_COLUMN && !by_content) {
        PUSH(memory, *columns, last);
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
    graph_add_edge(graph, edge, length, table->row.line);
    return true;
}

/* A header may be an edge after all, and a first edge may be the counts of vertices and edges. */
static void check_first_row(const graph_draft *graph, const sheet *table, column_list columns) {
    uint32_t vertex = 0;
    if (table->has_header) {
        for (size_t end = 0; end < 2; end++) {
            const field name = table->columns[columns.items[end]].name;
            if (name_find(&graph->names, name, &vertex) && !field_is_number(name)) {
                source_warn(graph->file, 0,
                            "'%s' is read as a column's name, but is a vertex too; --header none "
                            "reads its row as an edge, and --header LINE confirms it",
                            field_shown(graph->file->memory, name));
            }
        }
        return;
    }
    const table_row *first = &table->sample.items[0];
    double vertices = 0;
    double edges = 0;
    const bool counts = field_number(row_field(first, 0), '.', &vertices) &&
                        field_number(row_field(first, 1), '.', &edges) &&
                        edges + 1 == (double)graph->edges.count && vertices > 2 &&
                        edges + 1 >= vertices &&
                        fabs(vertices + 1 - (double)graph->vertex_count) <= 1;
    if (counts) {
        source_warn(graph->file, first->line,
                    "the first row is read as an edge, but counts the vertices and edges; "
                    "--header %zu leaves it out, and --header none confirms it",
                    first->line);
    }
}

static void account_for_ends(const sheet *table, column_list columns, bool measured) {
    column_account_for(table, columns.items[0], "from");
    column_account_for(table, columns.items[1], "to");
    if (measured && columns.count == 3) {
        column_account_for(table, columns.items[2], "length");
    }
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
    account_for_ends(&table, columns, graph->kind == FLIP_TREE);
    sheet_check_comments(&table, &graph->names);
    if (!choices->header.value) {
        check_first_row(graph, &table, columns);
    }
    return !table.failed;
}

typedef struct vertex_table {
    const char *file_name;
    name_table names;
    LIST(shape_vertex) places;
} vertex_table;

static bool vertex_columns(const sheet *table, const char *wanted, axis_columns *axes,
                           size_t *label) {
    const char *coordinates = NULL;
    size_t name = table->has_header && table->filled_width > 3 && column_is_index(table, 0);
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
    if (!axes_find(table, coordinates, (column_list){&name, 1, 1}, 0, axes)) {
        return false;
    }
    if (axes->columns.count != 2 || columns_hold(axes->columns, name)) {
        return source_fail(
            table->file, table->sample.items[0].line,
            "a vertex table has a name, x and y; say --vertex-columns NAME,X,Y, from: %s",
            columns_listed(table));
    }
    *label = name;
    column_account_for(table, name, "name");
    return true;
}

static bool read_vertex_table(shape_set *set, file_choices *choices, vertex_table *vertices) {
    file_account *read = ARENA_NEW(set->file->memory, file_account, 1);
    source file = {.memory = set->file->memory,
                   .why = set->file->why,
                   .quiet = set->file->quiet,
                   .warnings = set->file->warnings,
                   .account = read};
    file_choices layout = {.decimal = choices->decimal, .comment = choices->comment};
    sheet table;
    axis_columns axes;
    size_t label = 0;
    if (!source_read(&file, choice_take(&choices->vertices)) ||
        !sheet_open(&file, &layout, SHEET_OF_NAMED_POINTS, 2, &table) ||
        !vertex_columns(&table, choice_take(&choices->vertex_columns), &axes, &label)) {
        return false;
    }
    set->system.geographic = axes.geographic;
    vertices->file_name = file.name;
    while (sheet_next(&table)) {
        double point[2];
        field name;
        if (!axes_read(&table, &axes, point) || !sheet_name(&table, label, &name)) {
            return false;
        }
        const shape_vertex place = {point[0], point[1], NAN, (uint32_t)table.row.line};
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
    *read = (file_account){file.name, "a table", vertices->places.count, .dimension = 2,
                           .columns = read->columns};
    set->file->account->vertex_table = read;
    sheet_check_comments(&table, NULL);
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
    account_for_ends(&table, columns, false);
    sheet_check_comments(&table, &vertices.names);
    return !table.failed;
}

static bool is_walk_header(field name) {
    return column_role_of(name) == LABEL_ROLE || field_among(name, "walk red v x vertices nodes");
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
        for (size_t i = column_is_index(table, 0); i < table->filled_width; i++) {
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

/* Names such as "Bad Ems" and "(0, 1)" hold what would pass for separators. */
static bool has_whole_line_names(const source *file, const graph_draft *graph, size_t header) {
    row_reader reader = {.memory = file->memory, .at = file->text, .line = 1, .separator = '\t'};
    table_row row = {0};
    uint32_t vertex = 0;
    while (row_next(&reader, &row) && row.line <= header) {
    }
    return row.filled == 1 &&
           name_find(&graph->names, field_normal(file->memory, row_field(&row, 0)), &vertex);
}

bool walk_read(const source *file, file_choices *choices, const graph_draft *graph,
               index_list *vertices, index_list *lines) {
    const size_t header = walk_header_line(file, graph);
    if (header && !choices->header.value) {
        choices->header.value = arena_format(file->memory, "%zu", header);
    }
    if (!choices->separator.value && has_whole_line_names(file, graph, header)) {
        choices->separator.value = "tab";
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
    if (columns.count == 1) {
        column_account_for(&table, columns.items[0], "vertex");
    }
    sheet_check_comments(&table, &graph->names);
    return !table.failed;
}
