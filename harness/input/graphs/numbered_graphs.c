/* Matrix Market and DIMACS: graphs whose vertices are numbers, with their counts declared first. */
#include "harness/input/format.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

/* A few bytes could otherwise declare more vertices than memory holds. */
enum { MOST_ISOLATED_VERTICES = 1 << 22 };

typedef struct numbered_reader {
    graph_draft *graph;
    row_reader rows;
    table_row row;
    size_t declared_line; /* 0 if nothing is declared */
    uint64_t vertex_count, edge_count;
    uint64_t lowest; /* of the numbers that a vertex may have */
    size_t edges_read;
    bool unmeasured;
} numbered_reader;

static bool read_whole(const numbered_reader *reader, size_t column, uint64_t *number) {
    const field cell = row_field(&reader->row, column);
    const source *file = reader->graph->file;
    size_t length = 0;
    for (*number = 0; length < cell.length && length < 18 && is_digit(cell.text[length]);
         length++) {
        *number = 10 * *number + (uint64_t)(cell.text[length] - '0');
    }
    return (length && length == cell.length) ||
           source_fail(file, reader->row.line, "expected a whole number in column %zu, not '%s'",
                       column + 1, field_shown(file->memory, cell));
}

static uint32_t numbered_vertex(graph_draft *graph, uint64_t number) {
    char digits[24];
    char *first = digits + sizeof digits;
    do {
        *--first = (char)('0' + number % 10);
        number /= 10;
    } while (number);
    return graph_add_vertex(graph, (field){first, (size_t)(digits + sizeof digits - first)});
}

static bool read_end(numbered_reader *reader, size_t column, uint32_t *vertex) {
    uint64_t number = 0;
    if (!read_whole(reader, column, &number)) {
        return false;
    }
    if (reader->declared_line && (number > reader->vertex_count || number < reader->lowest)) {
        return source_fail(reader->graph->file, reader->row.line,
                           "unknown vertex %" PRIu64 ": line %zu declares 1 to %" PRIu64, number,
                           reader->declared_line, reader->vertex_count);
    }
    *vertex = numbered_vertex(reader->graph, number);
    return true;
}

static bool read_edge(numbered_reader *reader, size_t column, bool both_ways) {
    graph_draft *graph = reader->graph;
    flip_edge edge;
    double length = 1;
    if (!read_end(reader, column, &edge.from) || !read_end(reader, column + 1, &edge.to)) {
        return false;
    }
    const field weight = row_field(&reader->row, column + 2);
    reader->unmeasured = reader->edges_read++ ? reader->unmeasured : !weight.length;
    if (graph->kind == FLIP_TREE && !reader->unmeasured &&
        !(field_number(weight, '.', &length) && isfinite(length))) {
        return source_fail(graph->file, reader->row.line, "the length '%s' is not a finite number",
                           field_shown(graph->file->memory, weight));
    }
    graph_add_edge(graph, edge, length, reader->row.line);
    if (both_ways && graph->directed && edge.from != edge.to) {
        graph_add_edge(graph, (flip_edge){edge.to, edge.from}, length, reader->row.line);
    }
    return true;
}

/* Adds the declared vertices that no edge has. Some DIMACS files count from 0. */
static bool finish(numbered_reader *reader) {
    graph_draft *graph = reader->graph;
    if (reader->edges_read < reader->edge_count) {
        return source_fail(graph->file, reader->declared_line,
                           "the file is cut short: this line declares %" PRIu64
                           " edges, and there are %zu",
                           reader->edge_count, reader->edges_read);
    }
    if (reader->declared_line && reader->edges_read > reader->edge_count) {
        source_note(graph->file, reader->declared_line,
                    "this line declares %" PRIu64 " edges, and there are %zu", reader->edge_count,
                    reader->edges_read);
    }
    if (reader->vertex_count > graph->vertex_count + MOST_ISOLATED_VERTICES) {
        return source_fail(graph->file, reader->declared_line,
                           "more of the declared vertices have no edge than the limit of %d",
                           MOST_ISOLATED_VERTICES);
    }
    for (uint64_t number = 1; graph->vertex_count < reader->vertex_count; number++) {
        numbered_vertex(graph, number);
    }
    if (graph->kind == FLIP_TREE && reader->unmeasured) {
        source_note(graph->file, 0, "there are no lengths, so each edge has length 1");
    } else if (graph->kind != FLIP_TREE && reader->edges_read && !reader->unmeasured) {
        source_note(graph->file, 0, "the weights are left out, since distance counts edges");
    }
    return graph->vertex_count ||
           source_fail(graph->file, reader->declared_line, "there are no vertices");
}

static numbered_reader begin_reading(graph_draft *graph) {
    return (numbered_reader){
        .graph = graph,
        .rows = {
            .memory = graph->file->memory, .at = graph->file->text, .line = 1, .separator = ' '}};
}

static bool matrix_market_read(graph_draft *graph, file_choices *choices) {
    (void)choices;
    numbered_reader reader = begin_reading(graph);
    while (*reader.rows.at && *reader.rows.at != '%') {
        reader.rows.line += *reader.rows.at++ == '\n';
    }
    reader.rows.at += 2;
    row_next(&reader.rows, &reader.row);
    if (!field_among(row_field(&reader.row, 2), "coordinate")) {
        return source_fail(graph->file, 1, "only Matrix Market's coordinate format holds a graph");
    }
    const bool symmetric =
        field_among(row_field(&reader.row, 4), "symmetric skew-symmetric hermitian");
    uint64_t columns = 0;
    if (!row_next(&reader.rows, &reader.row)) {
        return source_fail(graph->file, 1, "the line with the matrix's size is missing");
    }
    if (!read_whole(&reader, 0, &reader.vertex_count) || !read_whole(&reader, 1, &columns) ||
        !read_whole(&reader, 2, &reader.edge_count)) {
        return false;
    }
    if (columns != reader.vertex_count) {
        return source_fail(graph->file, reader.row.line,
                           "the matrix is not square, so it is no graph");
    }
    reader.declared_line = reader.row.line;
    reader.lowest = 1;
    while (row_next(&reader.rows, &reader.row)) {
        if (!read_edge(&reader, 0, symmetric)) {
            return false;
        }
    }
    return finish(&reader);
}

static bool read_dimacs_row(numbered_reader *reader) {
    const field letter = row_field(&reader->row, 0);
    if (field_among(letter, "a e")) {
        return read_edge(reader, 1, field_among(letter, "e"));
    }
    if (field_among(letter, "p") && !reader->declared_line) {
        reader->declared_line = reader->row.line;
        return read_whole(reader, 2, &reader->vertex_count) &&
               read_whole(reader, 3, &reader->edge_count);
    }
    if (letter.length && is_digit(letter.text[0])) {
        return read_edge(reader, 0, true);
    }
    const source *file = reader->graph->file;
    return field_among(letter, "c n v") ||
           source_fail(file, reader->row.line,
                       "expected a DIMACS line that begins with a, e or c, not '%s'",
                       field_shown(file->memory, letter));
}

static bool dimacs_read(graph_draft *graph, file_choices *choices) {
    (void)choices;
    numbered_reader reader = begin_reading(graph);
    while (row_next(&reader.rows, &reader.row)) {
        if (!read_dimacs_row(&reader)) {
            return false;
        }
    }
    return finish(&reader);
}

static bool matrix_market_begins(file_opening opening) {
    return strncasecmp(opening.text, "%%MatrixMarket", strlen("%%MatrixMarket")) == 0;
}

/* "a b 3" and "c d 4" are edges of a tree, so DIMACS shows by a `p` line or a four-field arc. */
static bool dimacs_begins(file_opening opening) {
    row_reader reader = {
        .memory = opening.file->memory, .at = opening.file->text, .separator = ' '};
    table_row row = {0};
    while (row_next(&reader, &row) && field_among(row_field(&row, 0), "c")) {
    }
    const bool counted = row.filled == 4 && field_is_number(row_field(&row, 2)) &&
                         field_is_number(row_field(&row, 3));
    return counted &&
           (field_among(row_field(&row, 0), "p") ||
            (field_among(row_field(&row, 0), "a") && field_is_number(row_field(&row, 1))));
}

const file_format matrix_market_format = {"a Matrix Market graph", matrix_market_begins,
                                          .read_graph = matrix_market_read};
const file_format dimacs_format = {"a DIMACS graph", dimacs_begins, .read_graph = dimacs_read};
