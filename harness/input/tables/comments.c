/* "#1,3,4" may be a row as well as a comment. */
#include "harness/input/tables/sheet.h"

#include <string.h>

static bool names_a_vertex(const table_row *row, field marked, const name_table *vertices) {
    uint32_t vertex = 0;
    bool known = vertices && name_find(vertices, marked, &vertex);
    for (size_t i = 0; vertices && i < row->filled; i++) {
        known = known || name_find(vertices, row->fields.items[i], &vertex);
    }
    return known;
}

/* Above the data, a mark and a space begin a preamble, which often holds counts. */
static bool has_shape_of_row(const sheet *table, arena *scratch, field line, bool above,
                             const name_table *vertices) {
    const char *text = field_string(scratch, line);
    const char *mark = text + strspn(text, " \t");
    const char *rest = mark + strspn(mark, "#%/");
    const bool attached = !is_blank(*rest);
    row_reader reader = {
        .memory = scratch, .at = rest + strspn(rest, " "), .separator = table->separator};
    table_row row = {0};
    if ((above && !attached) || !row_next(&reader, &row) ||
        row.fields.count < table->filled_width || row.filled > table->width) {
        return false;
    }
    bool has_number = false;
    for (size_t i = 0; i < table->width; i++) {
        const bool number = field_is_number(row_field(&row, i));
        const bool may_be_name = i == 0 && attached && table->content >= SHEET_OF_EDGES;
        if (table->columns[i].numeric && !number && !may_be_name &&
            !field_is_missing(row_field(&row, i))) {
            return false;
        }
        has_number = has_number || (table->columns[i].numeric && number);
    }
    const field marked = {mark, (size_t)(rest - mark) + row_field(&row, 0).length};
    return has_number || names_a_vertex(&row, marked, vertices);
}

void sheet_check_comments(const sheet *table, const name_table *vertices) {
    const char *data = table->sample.items[0].start;
    if (table->reader.mark) {
        return;
    }
    arena scratch = {0};
    size_t count = 0;
    size_t first_line = 0;
    char mark = 0;
    size_t line = 1;
    for (const char *at = table->file->text; *at && (at < data || table->reader.comment); line++) {
        const char *end = strchrnul(at, '\n');
        if (row_is_comment(&table->reader, at) &&
            has_shape_of_row(table, &scratch, (field){at, (size_t)(end - at)}, at < data,
                             vertices) &&
            !count++) {
            first_line = line;
            mark = at[strspn(at, " \t")];
        }
        at = end + (*end == '\n');
    }
    arena_free(&scratch);
    if (count) {
        source_warn(
            table->file, first_line,
            "%zu line%s with the shape of a row %s taken as a comment; --comment none reads "
            "every line, and --comment '%c' confirms it",
            count, plural(count), count == 1 ? "is" : "are each", mark);
    }
}
