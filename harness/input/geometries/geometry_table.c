/* A table with a column of geometries, as a GIS or a database exports it: WKT, hex WKB, GeoJSON or
 * arrays of positions. The other columns are properties. */
#include "harness/base/text.h"
#include "harness/input/format.h"
#include "harness/input/tables/columns.h"

#include <string.h>

enum { ROWS_SEARCHED = 200, BYTES_SEARCHED = 1 << 18 };

typedef enum cell_kind { NO_GEOMETRY, WKT_CELL, WKB_CELL, JSON_CELL, TUPLES_CELL } cell_kind;

static cell_kind kind_of(field cell) {
    if (cell.length < 7) {
        return NO_GEOMETRY;
    }
    const char first = cell.text[0];
    const char last = cell.text[cell.length - 1];
    if (first == '[' && last == ']') {
        const char *inner = cell.text + 1 + strspn(cell.text + 1, " ");
        const bool numbers =
            strchr("[(", *inner) && strchr("-0123456789", inner[strspn(inner, "[( ")]);
        return !numbers ? NO_GEOMETRY : *inner == '(' ? TUPLES_CELL : JSON_CELL;
    }
    if (first == '{' && last == '}') {
        return memmem(cell.text, cell.length, "\"coordinates\"", strlen("\"coordinates\""))
                   ? JSON_CELL
                   : NO_GEOMETRY;
    }
    return last == ')' && wkt_begins(cell.text) ? WKT_CELL
           : hex_wkb_begins(cell)               ? WKB_CELL
                                                : NO_GEOMETRY;
}

typedef struct geometry_layout {
    row_reader reader; /* at the first row of data */
    table_row header;  /* empty if there is none */
    table_row row;     /* the first with a geometry */
    size_t column;
    cell_kind kind;
} geometry_layout;

static bool has_number(const table_row *row) {
    for (size_t i = 0; i < row->filled; i++) {
        if (field_is_number(row->fields.items[i])) {
            return true;
        }
    }
    return false;
}

/* The header is the last row above with a word in the column, and no numbers if it is not the
 * first. */
static void find_header(geometry_layout *layout) {
    row_reader reader = layout->reader;
    for (table_row row = {0}; row_next(&reader, &row) && row.line < layout->row.line;
         row = (table_row){0}) {
        const field cell = row_field(&row, layout->column);
        const bool names = !field_is_missing(cell) && !strchr("[{-", *cell.text) &&
                           !is_digit(*cell.text) && !wkt_begins(cell.text) &&
                           !(layout->header.filled && has_number(&row));
        const bool rule = cell.length > 3 && strncmp(row.start, "---", 3) == 0;
        if (names || rule ||
            (!layout->header.filled && row.fields.count < layout->row.fields.count)) {
            layout->header = names ? row : layout->header;
            layout->reader = reader;
        }
    }
}

static bool search_rows(const source *file, char separator, geometry_layout *layout) {
    row_reader reader = {
        .memory = file->memory, .at = file->text, .line = 1, .separator = separator};
    *layout = (geometry_layout){.reader = reader};
    for (size_t r = 0; r < ROWS_SEARCHED && (r < 3 || reader.at - file->text < BYTES_SEARCHED) &&
                       row_next(&reader, &layout->row);
         r++) {
        for (layout->column = 0; layout->column < layout->row.filled; layout->column++) {
            layout->kind = kind_of(layout->row.fields.items[layout->column]);
            if (layout->kind != NO_GEOMETRY) {
                find_header(layout);
                return true;
            }
        }
    }
    return false;
}

/* Two geometries with a separator between them pass for one, so the most columns win. */
static bool find_layout(const source *file, geometry_layout *best) {
    *best = (geometry_layout){0};
    for (const char *separator = "\t;|, "; *separator; separator++) {
        geometry_layout layout;
        const bool wider = search_rows(file, *separator, &layout) &&
                           layout.row.fields.count > best->row.fields.count;
        if (wider &&
            (best->kind == NO_GEOMETRY ||
             (*separator != ' ' && layout.header.fields.count == layout.row.fields.count))) {
            *best = layout;
        }
    }
    return best->kind != NO_GEOMETRY;
}

static size_t column_named(const table_row *header, const char *name) {
    for (size_t i = 0; i < header->filled; i++) {
        const field known = header->fields.items[i];
        if (known.length == strlen(name) && strncasecmp(known.text, name, known.length) == 0) {
            return i;
        }
    }
    return NO_COLUMN;
}

static bool has_role(const table_row *header, column_role role) {
    for (size_t i = 0; i < header->filled; i++) {
        const field name = header->fields.items[i];
        if (column_role_of(name) == role && !field_among(name, "weight cost")) {
            return true;
        }
    }
    return false;
}

static bool asks_for_other_columns(file_opening opening, const geometry_layout *layout) {
    const choice wanted = opening.choices->columns;
    const string_list names = text_split(opening.file->memory, wanted.value, ',');
    const size_t first = column_named(&layout->header, names.items[0]);
    if (is_digit(*wanted.value) && first == NO_COLUMN) {
        return opening.named_vertices || (!wanted.shared && !text_equal(wanted.value, "1,2"));
    }
    return first != NO_COLUMN && kind_of(row_field(&layout->row, first)) == NO_GEOMETRY;
}

/* The geometry yields only to columns that are asked for, or are named as what is needed. */
static bool geometry_table_begins(file_opening opening) {
    geometry_layout layout;
    if (!find_layout(opening.file, &layout) || opening.choices->vertices.value ||
        opening.kind == FLIP_GRAPH) {
        return false;
    }
    if (opening.choices->columns.value) {
        return !asks_for_other_columns(opening, &layout);
    }
    const table_row *header = &layout.header;
    if (opening.kind == FLIP_TREE && has_role(header, FROM_ROLE) && has_role(header, TO_ROLE)) {
        return opening.choices->needs_coordinates || !has_role(header, LENGTH_ROLE);
    }
    const bool has_axes =
        (has_role(header, X_ROLE) && has_role(header, Y_ROLE)) ||
        (column_named(header, "lat") != NO_COLUMN && has_role(header, LONGITUDE_ROLE)) ||
        (column_named(header, "latitude") != NO_COLUMN && has_role(header, LONGITUDE_ROLE));
    enum { LONGEST_POINT = 128 };
    table_row first = {0};
    row_next(&layout.reader, &first);
    const bool is_point = row_field(&layout.row, layout.column).length < LONGEST_POINT;
    return !has_axes || (first.line == layout.row.line && (layout.kind == WKT_CELL || !is_point));
}

static const char *label_of(arena *memory, const geometry_layout *layout, size_t column) {
    const field name = row_field(&layout->header, column);
    return name.length ? field_string(memory, name) : arena_format(memory, "%zu", column + 1);
}

static void choose_column(shape_set *set, geometry_layout *layout) {
    arena *memory = set->file->memory;
    choice *wanted = &set->choices->columns;
    const size_t named = wanted->value ? column_named(&layout->header, wanted->value) : NO_COLUMN;
    if (named != NO_COLUMN) {
        choice_take(wanted);
        layout->column = named;
        layout->kind = kind_of(row_field(&layout->row, named));
    }
    for (size_t i = layout->column + 1; named == NO_COLUMN && i < layout->row.filled; i++) {
        if (kind_of(layout->row.fields.items[i]) != NO_GEOMETRY) {
            source_warn(set->file, 0,
                        "column '%s' is read, though '%s' holds geometries too; --columns picks "
                        "one by name",
                        label_of(memory, layout, layout->column), label_of(memory, layout, i));
        }
    }
    PUSH(memory, set->file->account->columns,
         (column_use){"geometry", layout->column + 1,
                      layout->header.filled ? label_of(memory, layout, layout->column) : NULL});
}

/* Python prints a list of positions as [(1, 2), (3, 4)]. */
static const char *text_of(arena *memory, field cell, cell_kind kind) {
    char *text = field_string(memory, cell);
    for (char *at = text; kind == TUPLES_CELL && (at = strpbrk(at, "()"));) {
        *at = *at == '(' ? '[' : ']';
    }
    return text;
}

static bool geometry_table_read(shape_set *set) {
    arena *memory = set->file->memory;
    geometry_layout layout;
    find_layout(set->file, &layout);
    choose_column(set, &layout);
    string_list names = {0};
    for (size_t i = 0; i < layout.row.fields.count; i++) {
        PUSH(memory, names, label_of(memory, &layout, i));
    }
    geometry_texts texts = {0};
    for (table_row row = {0}; row_next(&layout.reader, &row);) {
        const field cell = row_field(&row, layout.column);
        if (field_is_missing(cell)) {
            if (!shapes_skip_missing(set, row.line,
                                     arena_format(memory, "the geometry in column %zu is missing",
                                                  layout.column + 1))) {
                return false;
            }
            continue;
        }
        geometry_text each = {.text = text_of(memory, cell, layout.kind), .line = row.line};
        for (size_t i = 0; i < names.count && i < row.filled; i++) {
            if (i != layout.column) {
                PUSH(memory, each.properties,
                     (property){names.items[i], field_string(memory, row.fields.items[i])});
            }
        }
        PUSH(memory, texts, each);
    }
    return layout.kind == WKT_CELL   ? wkt_read_texts(set, texts)
           : layout.kind == WKB_CELL ? hex_wkb_read_texts(set, texts)
                                     : geojson_read_texts(set, texts);
}

const file_format geometry_table_format = {"a table of geometries", geometry_table_begins,
                                           .read_shapes = geometry_table_read};
