/* Tells where a table's data begins, and what its columns are called. A row that may be damaged
 * data is never taken for a title: it stays, and is refused with its line. */
#include "harness/base/arguments.h"
#include "harness/base/text.h"
#include "harness/input/tables/columns.h"

#include <string.h>

enum { MOST_TITLE_ROWS = 50 };
static const size_t NO_ROW = SIZE_MAX;

static bool is_word(field cell) {
    return !field_is_missing(cell) && !field_is_number(cell);
}

/* Spaces cut "x (m)" in two. */
static table_row without_units(const sheet *table, const table_row *row) {
    table_row names = {.line = row->line};
    for (size_t i = 0; i < row->filled; i++) {
        const field cell = row->fields.items[i];
        if (table->separator != ' ' || !cell.length || !strchr("([", cell.text[0])) {
            PUSH(table->file->memory, names.fields, cell);
        }
    }
    names.filled = names.fields.count;
    return names;
}

/* Words above all the numbers. The first column may lack its name, as an index does. */
static bool may_be_header(const sheet *table, const table_row *row) {
    const table_row names = without_units(table, row);
    bool any = false;
    for (size_t i = 0; i < table->width; i++) {
        const field cell = row_field(&names, i);
        const bool word = is_word(cell) && !is_digit(cell.text[0]);
        if (table->columns[i].numeric && !word && (i > 0 || cell.length)) {
            return false;
        }
        any = any || word;
    }
    return any && names.filled <= table->width;
}

static bool is_data(const sheet *table, const table_row *row) {
    for (size_t i = 0; i < table->width; i++) {
        if (table->columns[i].numeric && is_word(row_field(row, i))) {
            return false;
        }
    }
    for (size_t i = 0; i < table->width; i++) {
        if (table->columns[i].numeric && field_is_number(row_field(row, i))) {
            return row->fields.count >= table->filled_width;
        }
    }
    return false;
}

static bool is_title(const sheet *table, const table_row *row) {
    const field first = row_field(row, 0);
    bool numbers = false;
    for (size_t i = 0; i < row->filled; i++) {
        numbers = numbers || field_is_number(row->fields.items[i]);
    }
    const bool shaped_as_data = numbers && row->filled == table->filled_width;
    return is_word(first) && !is_digit(first.text[0]) && !strchr("+-.", first.text[0]) &&
           !shaped_as_data;
}

static bool is_units(const table_row *row) {
    bool any = false;
    for (size_t i = 0; i < row->filled; i++) {
        const field cell = row->fields.items[i];
        const bool unit =
            (cell.length > 1 && strchr("([", cell.text[0]) && !is_digit(cell.text[1])) ||
            field_among(cell, "m km cm mm ft s ms us µs ns deg degrees degrees_north degrees_east "
                              "utc ° $ € £ usd eur");
        if (!unit && cell.length && !field_among(cell, "-")) {
            return false;
        }
        any = any || unit;
    }
    return any;
}

static size_t count_known_names(const sheet *table, const table_row *row) {
    size_t count = 0;
    for (size_t i = 0; i < row->filled && row->filled <= 2 * table->width + 2; i++) {
        count += column_role_of(row->fields.items[i]) != NO_ROLE;
    }
    return count;
}

static bool has_numeric_column(const sheet *table) {
    for (size_t i = 0; i < table->width; i++) {
        if (table->columns[i].numeric) {
            return true;
        }
    }
    return false;
}

/* The last row of words before the data, unless an earlier one has more names that we know. */
static size_t header_over_numbers(const sheet *table) {
    size_t header = NO_ROW;
    size_t most_known = 0;
    for (size_t i = 0; i < table->sample.count && i < MOST_TITLE_ROWS; i++) {
        const table_row *row = &table->sample.items[i];
        if (is_data(table, row)) {
            break;
        }
        const size_t known = count_known_names(table, row);
        const bool better = header == NO_ROW || known > most_known ||
                            (known == most_known && has_numeric_column(table) && !is_units(row));
        if (better && may_be_header(table, row)) {
            header = i;
            most_known = known;
        }
    }
    return header;
}

static bool recurs_below(const sheet *table, size_t index) {
    const table_row *row = &table->sample.items[index];
    for (size_t below = index + 1; below < table->sample.count; below++) {
        for (size_t i = 0; i < 4; i++) {
            const field name = row_field(row, i / 2);
            if (name.length && field_equal(name, row_field(&table->sample.items[below], i % 2))) {
                return true;
            }
        }
    }
    return false;
}

/* Vertices may have any names, "u" and "v" too; but a vertex's name comes again below. */
static size_t header_over_names(const sheet *table) {
    const bool lone_edge = table->sample.count == 1 && table->width == 2;
    for (size_t i = 0; !lone_edge && i < table->sample.count && i < MOST_TITLE_ROWS; i++) {
        const table_row *row = &table->sample.items[i];
        bool from = false;
        bool to = false;
        for (size_t column = 0; column < row->filled; column++) {
            from = from || column_role_of(row->fields.items[column]) == FROM_ROLE;
            to = to || column_role_of(row->fields.items[column]) == TO_ROLE;
        }
        const bool has_numbers = field_is_number(row_field(row, row->filled - 1));
        if (from && to && !has_numbers && row->filled <= table->width && !recurs_below(table, i)) {
            return i;
        }
        if (is_data(table, row)) {
            break;
        }
    }
    const size_t header = header_over_numbers(table);
    if (header == NO_ROW || !has_numeric_column(table) || recurs_below(table, header)) {
        return NO_ROW;
    }
    source_note(table->file, table->sample.items[header].line,
                "read as a header; if it names vertices, say --header none");
    return header;
}

/* R leaves the name of its column of row names out, and so does a printed data frame. */
static bool heads_row_names(const sheet *table) {
    const table_row *rows = table->sample.items;
    if (table->sample.count < 2 || rows[0].fields.count + 1 != table->filled_width ||
        rows[1].fields.count != table->filled_width) {
        return false;
    }
    for (size_t i = 0; i < rows[0].fields.count; i++) {
        if (!is_word(rows[0].fields.items[i])) {
            return false;
        }
    }
    const bool known = 2 * count_known_names(table, &rows[0]) > rows[0].filled;
    const bool counts = column_counts_rows(table, 0, 1);
    if (*rows[0].start == '"' && *rows[1].start == '"') {
        return known || counts || strchrnul(rows[1].start, '\n')[-1] != '"';
    }
    return counts && (known || is_blank(*rows[0].start));
}

/* What R and pandas write above columns that have no names: "V1","V2" and ,0,1. */
static bool is_default_header(const table_row *row) {
    bool numbered = row->filled > 1 && !row_field(row, 0).length;
    for (size_t i = 1; numbered && i < row->filled; i++) {
        double number = 0;
        numbered = field_number(row->fields.items[i], '.', &number) && number == (double)(i - 1);
    }
    const bool quoted = *row->start == '"' && row->filled > 1;
    const size_t first = !row_field(row, 0).length;
    return numbered || (quoted && field_among(row_field(row, first), "v1 x1") &&
                        field_among(row_field(row, first + 1), "v2 x2"));
}

static void name_columns(sheet *table, const table_row *row, size_t unnamed) {
    const table_row names = without_units(table, row);
    for (size_t i = unnamed; i < table->width; i++) {
        table->columns[i].name = field_normal(table->file->memory, row_field(&names, i - unnamed));
    }
}

static void name_columns_from_comment(sheet *table) {
    row_reader reader = table->reader;
    table_row row = {0};
    row_next(&reader, &row);
    if (text_starts_with(table->file->text, "Geolife trajectory")) {
        reader.comment = "latitude,longitude,zero,altitude,days,date,time";
    }
    if (!reader.comment) {
        return;
    }
    reader.at = field_string(reader.memory, (field){reader.comment, strcspn(reader.comment, "\n")});
    if (row_next(&reader, &row) && without_units(table, &row).filled == table->filled_width) {
        name_columns(table, &row, 0);
        table->names_from_comment = true;
    }
}

static bool header_at_line(const sheet *table, const char *wanted, size_t *header) {
    uint64_t line = 0;
    if (!text_equal(wanted, "none") && !parse_count(wanted, &line)) {
        return fail_with(table->file->why, "--header: expected a line's number or none, not '%s'",
                         wanted);
    }
    for (size_t i = 0; i < table->sample.count; i++) {
        *header = table->sample.items[i].line == line ? i : *header;
    }
    return line == 0 || *header != NO_ROW ||
           source_fail(table->file, line,
                       "--header: this line is not among the table's first rows");
}

/* Below a title, a preamble may go on with settings and a count, in rows that cannot be data. */
static bool continues_preamble(const sheet *table, const table_row *row, size_t rows_above) {
    bool misplaced_word = false;
    for (size_t i = 0; i < table->width; i++) {
        misplaced_word =
            misplaced_word || (table->columns[i].numeric && is_word(row_field(row, i)));
    }
    const bool lone = row->fields.count == 1 && table->filled_width > 2;
    return rows_above > 1 && row->filled != table->filled_width && (misplaced_word || lone);
}

static size_t count_title_rows(const sheet *table) {
    const bool numbered = table->columns[0].numeric;
    size_t count = 0;
    while (count + 1 < table->sample.count && count < MOST_TITLE_ROWS) {
        const table_row *row = &table->sample.items[count];
        const bool misshapen = row->filled != table->filled_width;
        const bool prose =
            table->content < SHEET_OF_EDGES ? numbered || misshapen : numbered && misshapen;
        if (!(prose && is_title(table, row)) && !continues_preamble(table, row, count)) {
            break;
        }
        count++;
    }
    return count;
}

/* Names of coordinates are no title, even if the rows below them are too short. */
static bool check_titles(const sheet *table, size_t count) {
    for (size_t i = 0; i < count && table->separator != ' '; i++) {
        const table_row *row = &table->sample.items[i];
        if (count_known_names(table, row) > 1) {
            return source_fail(table->file, table->sample.items[count].line,
                               "a ragged row: it has %zu column%s, where the header has %zu",
                               table->filled_width, plural(table->filled_width), row->filled);
        }
    }
    return true;
}

static bool take_units(sheet *table, size_t row) {
    const bool expected = table->content == SHEET_OF_POINTS || table->content == SHEET_OF_RECORDS;
    if (!expected || row + 1 >= table->sample.count || !is_units(&table->sample.items[row])) {
        return false;
    }
    for (size_t i = 0; i < table->width; i++) {
        table->columns[i].unit = row_field(&table->sample.items[row], i);
    }
    return true;
}

bool sheet_find_header(sheet *table, file_choices *choices) {
    const char *wanted = choice_take(&choices->header);
    size_t header = NO_ROW;
    if (wanted && !header_at_line(table, wanted, &header)) {
        return false;
    }
    if (!wanted && (heads_row_names(table) || is_default_header(table->sample.items))) {
        header = 0;
    } else if (!wanted && (table->content != SHEET_OF_NAMES || table->filled_width > 1)) {
        header =
            table->content < SHEET_OF_EDGES ? header_over_numbers(table) : header_over_names(table);
    }
    table->has_header = header != NO_ROW;
    size_t first = header + 1;
    if (table->has_header) {
        name_columns(table, &table->sample.items[header], header == 0 && heads_row_names(table));
        first += take_units(table, first);
    } else if (!wanted) {
        name_columns_from_comment(table);
        first = table->content == SHEET_OF_NAMES ? 0 : count_title_rows(table);
    }
    if (!table->has_header && !check_titles(table, first)) {
        return false;
    }
    if (first == table->sample.count) {
        const table_row *last = &table->sample.items[first - 1];
        return count_known_names(table, last) || table->content == SHEET_OF_RECORDS
                   ? source_fail(table->file, last->line,
                                 "there are no rows of data below this header")
                   : source_fail(table->file, last->line, "there are no rows of numbers; %s",
                                 UNKNOWN_TEXT_ADVICE);
    }
    if (!wanted && (table->has_header ? header : first) > 0) {
        source_note(table->file, table->sample.items[0].line,
                    "read as a title; the data begins on line %zu",
                    table->sample.items[first].line);
    }
    table->sample.items += first;
    table->sample.count -= first;
    return true;
}
