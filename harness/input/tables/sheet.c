#include "harness/input/tables/sheet.h"

#include "harness/base/text.h"
#include "harness/input/tables/columns.h"

#include <math.h>
#include <string.h>

static size_t count_numbers(const table_row *row) {
    size_t count = 0;
    for (size_t i = 0; i < row->filled; i++) {
        count += field_is_number(row->fields.items[i]);
    }
    return count;
}

/* The commonest width, where rows of numbers count for more and the earliest wins a tie. */
static void find_width(sheet *table) {
    const table_row *rows = table->sample.items;
    size_t *weights = ARENA_NEW(table->file->memory, size_t, table->sample.count);
    bool titles = table->separator != ' ';
    for (size_t i = 0; i < table->sample.count; i++) {
        const size_t numbers = count_numbers(&rows[i]);
        titles = titles && rows[i].fields.count == 1 && !numbers && i + 1 < table->sample.count;
        weights[i] =
            titles ? 0 : 1U + (numbers > 0) + 2U * (numbers == rows[i].filled || numbers > 2);
    }
    size_t best = 0;
    for (size_t i = 0; i < table->sample.count; i++) {
        size_t weight = 0;
        size_t filled = 0;
        for (size_t j = i; j < table->sample.count; j++) {
            if (rows[j].fields.count == rows[i].fields.count) {
                weight += weights[j];
                filled = rows[j].filled > filled ? rows[j].filled : filled;
            }
        }
        if (weight > best) {
            best = weight;
            table->width = rows[i].fields.count;
            table->filled_width = filled;
        }
    }
}

static void find_numeric_columns(sheet *table) {
    long *lead = ARENA_NEW(table->file->memory, long, table->width);
    for (size_t r = 0; r < table->sample.count; r++) {
        const table_row *row = &table->sample.items[r];
        if (row->fields.count < table->filled_width || row->filled > table->width ||
            !count_numbers(row)) {
            continue;
        }
        for (size_t i = 0; i < row->filled; i++) {
            const bool number = field_is_number(row->fields.items[i]);
            table->columns[i].numeric = table->columns[i].numeric || number;
            lead[i] += number ? 1 : field_is_missing(row->fields.items[i]) ? 0 : -1;
        }
    }
    for (size_t i = 0; i < table->width; i++) {
        table->columns[i].numeric = table->columns[i].numeric && lead[i] >= 0;
    }
}

/* The mark of the column's first number that only one mark can read, or 0. */
static char proven_mark(const sheet *table, size_t column) {
    for (size_t r = 0; r < table->sample.count; r++) {
        const field cell = row_field(&table->sample.items[r], column);
        double number = 0;
        const bool point = field_number(cell, '.', &number);
        if (point != field_number(cell, ',', &number)) {
            return point ? '.' : ',';
        }
    }
    return 0;
}

/* A column that proves nothing follows the others. */
static bool find_marks(sheet *table, const char *wanted) {
    if (wanted && !text_equal(wanted, "point") && !text_equal(wanted, "comma")) {
        return fail_with(table->file->why, "--decimal: expected point or comma, not '%s'", wanted);
    }
    bool points = text_equal(wanted, "point");
    bool commas = text_equal(wanted, "comma");
    for (size_t i = 0; i < table->width && !wanted; i++) {
        sheet_column *column = &table->columns[i];
        column->mark = proven_mark(table, i);
        points = points || (column->numeric && column->mark == '.');
        commas = commas || (column->numeric && column->mark == ',');
    }
    for (size_t i = 0; i < table->width; i++) {
        sheet_column *column = &table->columns[i];
        column->mark_known = column->mark || wanted;
        if (!column->mark && points != commas) {
            column->mark = points ? '.' : ',';
        }
    }
    return true;
}

bool sheet_open(const source *file, file_choices *choices, sheet_content content, size_t dimension,
                sheet *table) {
    *table = (sheet){.file = file, .content = content};
    if (!sheet_find_separator(table, choices, dimension)) {
        return false;
    }
    if (table->sample.count == 0) {
        return source_fail(file, 1, "the file is empty but for comments and blank rows");
    }
    find_width(table);
    if (table->width > MOST_COLUMNS) {
        return source_fail(file, table->sample.items[0].line,
                           "a row has more than the limit of %d columns", MOST_COLUMNS);
    }
    table->columns = ARENA_NEW(file->memory, sheet_column, table->width);
    find_numeric_columns(table);
    if (!sheet_find_header(table, choices)) {
        return false;
    }
    sheet_rewind(table);
    return find_marks(table, choice_take(&choices->decimal));
}

sheet sheet_of_rows(const source *file, const name_table *names, row_list rows) {
    enum { SAMPLE_ROWS = 200 };
    sheet table = {
        .file = file, .separator = ',', .has_header = true, .sample = rows, .held = rows};
    table.sample.count = rows.count < SAMPLE_ROWS ? rows.count : SAMPLE_ROWS;
    table.width = name_count(names);
    table.columns = ARENA_NEW(file->memory, sheet_column, table.width);
    for (size_t i = 0; i < table.width; i++) {
        table.columns[i].name = field_of(name_at(names, i));
    }
    find_numeric_columns(&table);
    find_marks(&table, NULL);
    table.filled_width = table.width;
    return table;
}

void sheet_rewind(sheet *table) {
    table->held_read = table->block_count = 0;
    table->reader.at = table->sample.items[0].start;
    table->reader.line = table->sample.items[0].line;
}

static void begin_block(sheet *table) {
    table->block = field_of(arena_format(table->file->memory, "%zu", ++table->block_count));
}

static bool next_held(sheet *table) {
    if (table->held_read == table->held.count) {
        return false;
    }
    table->row = table->held.items[table->held_read++];
    table->reader.line = table->held.items[table->held_read % table->held.count].line;
    begin_block(table);
    return true;
}

bool sheet_next(sheet *table) {
    const table_row *row = &table->row;
    const row_reader before = table->reader;
    if (table->held.count) {
        return next_held(table);
    }
    if (!row_next(&table->reader, &table->row)) {
        return false;
    }
    table->hollow_before = table->reader.hollow_rows - before.hollow_rows;
    if (row->line != before.line || !table->block_count) {
        begin_block(table);
    }
    if (row->fields.count >= table->filled_width && row->filled <= table->width) {
        return true;
    }
    table->failed = true;
    const bool maybe_decimal = table->separator == ',' && table->content == SHEET_OF_POINTS &&
                               table->width <= 2 && row->filled <= 2 &&
                               !memchr(row->start, '.', strcspn(row->start, "\n")) &&
                               field_is_number(row_field(row, 0));
    const bool maybe_count = !table->has_header && row->start == table->sample.items[0].start &&
                             row->filled < table->filled_width;
    return source_fail(
        table->file, row->line, "a ragged row: it has %zu column%s, where the table has %zu%s%s",
        row->filled, plural(row->filled), table->filled_width,
        maybe_decimal ? " (for decimal commas, say --decimal comma)" : "",
        maybe_count ? arena_format(table->file->memory,
                                   " (if it only counts the rows, say --header %zu)", row->line)
                    : "");
}

/* With nothing to go by, "1.234" has a decimal point, and "1,234" a decimal comma if semicolons or
 * spaces separate the columns. */
static bool read_number(const sheet *table, const sheet_column *column, field cell, double *number,
                        bool *ambiguous) {
    if (column->mark) {
        return field_number(cell, column->mark, number) ||
               (!column->mark_known && field_number(cell, column->mark == '.' ? ',' : '.', number));
    }
    if (!memchr(cell.text, ',', cell.length)) {
        return field_number(cell, '.', number);
    }
    double grouped = 0;
    const bool point = field_number(cell, '.', &grouped);
    if (!field_number(cell, ',', number)) {
        *number = grouped;
        return point;
    }
    *ambiguous = point && table->separator != ';' && table->separator != ' ';
    return !*ambiguous;
}

bool sheet_try_number(const sheet *table, size_t column, double *number) {
    bool ambiguous = false;
    return read_number(table, &table->columns[column], row_field(&table->row, column), number,
                       &ambiguous);
}

bool sheet_number(sheet *table, size_t column, const char *what, double *number) {
    const field cell = row_field(&table->row, column);
    bool ambiguous = false;
    const bool read = read_number(table, &table->columns[column], cell, number, &ambiguous);
    if (read && isfinite(*number)) {
        return true;
    }
    table->failed = true;
    const char *label = column_label(table, column);
    const char *shown = field_shown(table->file->memory, cell);
    if (field_is_missing(cell)) {
        return source_fail(table->file, table->row.line, "the %s in %s is missing%s%s", what, label,
                           cell.length ? ": " : "", shown);
    }
    const char *cause = read        ? "is not a finite number"
                        : ambiguous ? "has a decimal comma or groups thousands; say --decimal "
                                      "comma or --decimal point"
                        : field_is_number(cell) ? "has another decimal mark than the rows before it"
                                                : "is not a number";
    return source_fail(table->file, table->row.line, "'%s' in %s %s", shown, label, cause);
}

field sheet_label(const sheet *table, size_t column) {
    return column == BLOCK_COLUMN
               ? table->block
               : field_normal(table->file->memory, row_field(&table->row, column));
}

bool sheet_name(sheet *table, size_t column, field *name) {
    *name = sheet_label(table, column);
    table->failed = table->failed || !name->length;
    return name->length || source_fail(table->file, table->row.line, "the vertex in %s is missing",
                                       column_label(table, column));
}
