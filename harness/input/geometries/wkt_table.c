/* A table with a column of WKT, as a GIS exports it. The other columns are properties. */
#include "harness/input/format.h"
#include "harness/input/tables/rows.h"

static bool holds_wkt(field cell) {
    return cell.length && cell.text[cell.length - 1] == ')' && wkt_begins(cell.text);
}

/* The column in the row below the header, with a reader that stands at the header. */
static bool find_column(const source *file, row_reader *reader, size_t *column) {
    table_row row = {0};
    for (const char *separator = "\t;,"; *separator; separator++) {
        *reader = (row_reader){
            .memory = file->memory, .at = file->text, .line = 1, .separator = *separator};
        row_reader ahead = *reader;
        if (!row_next(&ahead, &row)) {
            return false;
        }
        const size_t width = row.fields.count;
        for (*column = 0; *column < width && (*column || row_next(&ahead, &row)); ++*column) {
            if (holds_wkt(row_field(&row, *column))) {
                return true;
            }
        }
    }
    return false;
}

static bool wkt_table_begins(file_opening opening) {
    row_reader reader;
    size_t column = 0;
    return find_column(opening.file, &reader, &column);
}

static bool wkt_table_read(shape_set *set) {
    arena *memory = set->file->memory;
    row_reader reader;
    size_t column = 0;
    table_row row = {0};
    string_list names = {0};
    wkt_list pieces = {0};
    find_column(set->file, &reader, &column);
    row_next(&reader, &row);
    for (size_t i = 0; i < row.filled; i++) {
        PUSH(memory, names, field_string(memory, row.fields.items[i]));
    }
    while (row_next(&reader, &row)) {
        wkt_piece piece = {.text = field_string(memory, row_field(&row, column)), .line = row.line};
        if (!*piece.text) {
            return source_fail(set->file, row.line, "the geometry in column %zu is missing",
                               column + 1);
        }
        for (size_t i = 0; i < names.count && i < row.filled; i++) {
            if (i != column) {
                PUSH(memory, piece.properties,
                     (property){names.items[i], field_string(memory, row.fields.items[i])});
            }
        }
        PUSH(memory, pieces, piece);
    }
    return wkt_read_pieces(set, pieces);
}

const file_format wkt_table_format = {"a table of WKT", wkt_table_begins,
                                      .read_shapes = wkt_table_read};
