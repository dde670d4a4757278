/* Tells a table's separator from its first rows. */
#include "harness/base/text.h"
#include "harness/input/tables/sheet.h"

#include <string.h>

enum { SAMPLE_ROWS = 200, SAMPLE_BYTES = 1 << 18 };

static row_list sample_rows(row_reader reader, char separator) {
    row_list rows = {0};
    const char *start = reader.at;
    reader.separator = separator;
    for (table_row row = {0}; rows.count < SAMPLE_ROWS && row_next(&reader, &row);
         row = (table_row){0}) {
        PUSH(reader.memory, rows, row);
        if (rows.count > 2 && reader.at - start > SAMPLE_BYTES) {
            break;
        }
    }
    return rows;
}

static bool all_numbers(const table_row *row) {
    for (size_t i = 0; i < row->filled; i++) {
        if (!field_is_number(row->fields.items[i])) {
            return false;
        }
    }
    return true;
}

static size_t count_numeric_rows(row_list rows, size_t fewest_fields) {
    size_t count = 0;
    for (size_t i = 0; i < rows.count; i++) {
        count += rows.items[i].filled >= fewest_fields && all_numbers(&rows.items[i]);
    }
    return count;
}

/* Whether it cuts the last row, which is no title, or else most rows. */
static bool cuts_rows(row_list rows) {
    size_t cut = 0;
    for (size_t i = 0; i < rows.count; i++) {
        cut += rows.items[i].fields.count > 1;
    }
    const bool cuts_last = rows.count && rows.items[rows.count - 1].fields.count > 1;
    return 2 * cut > rows.count || (cuts_last && (cut > 1 || rows.count <= 2));
}

/* A tab that opens the last row ends an empty cell, if another row fills the same columns. */
static bool opens_with_empty_cell(row_list tabbed) {
    const table_row *last = &tabbed.items[tabbed.count - 1];
    for (size_t i = 0; !row_field(last, 0).length && i < tabbed.count; i++) {
        if (row_field(&tabbed.items[i], 0).length && tabbed.items[i].filled == last->filled) {
            return true;
        }
    }
    return false;
}

/* Tabs may only pad: at a row's ends, beside another separator, or mixed with spaces. */
static bool tabs_separate(row_list tabbed, row_list spaced) {
    const size_t numeric = count_numeric_rows(tabbed, 2);
    bool inside = false;
    for (size_t i = 0; i < tabbed.count && i < spaced.count; i++) {
        const table_row *row = &tabbed.items[i];
        const field first = row_field(row, 0);
        inside = inside ||
                 (first.length && row->filled > 1 && !strchr(",;", first.text[first.length - 1]));
        if (numeric && all_numbers(&spaced.items[i]) && spaced.items[i].filled > row->filled) {
            return false;
        }
    }
    return inside && cuts_rows(tabbed) &&
           (numeric || opens_with_empty_cell(tabbed) || !count_numeric_rows(spaced, 2) ||
            count_numeric_rows(spaced, 2) < spaced.count / 2);
}

/* A grid's vertices are often named "(0,1)". */
static bool is_tuple(row_list spaced) {
    const field first = row_field(&spaced.items[spaced.count - 1], 0);
    return first.length && first.text[0] == '(' && first.text[first.length - 1] == ')';
}

static char likely_separator(row_reader reader) {
    const row_list spaced = sample_rows(reader, ' ');
    const char *end =
        spaced.count ? strchrnul(spaced.items[spaced.count - 1].start, '\n') : reader.at;
    for (const char *each = "\t;|,"; *each; each++) {
        if (!memchr(reader.at, *each, (size_t)(end - reader.at))) {
            continue;
        }
        const row_list rows = sample_rows(reader, *each);
        const bool inside_fields =
            *each == ',' &&
            (is_tuple(spaced) || count_numeric_rows(spaced, 2) > count_numeric_rows(rows, 2));
        if (*each == '\t' ? tabs_separate(rows, spaced) : cuts_rows(rows) && !inside_fields) {
            return *each;
        }
    }
    return ' ';
}

/* "18,63" is one number or two. It is two unless something speaks for one: a single name above it,
 * a padded "05", or a problem on a line. */
static bool settle_lone_commas(sheet *table, size_t dimension) {
    const row_list whole = sample_rows(table->reader, ';');
    size_t first = 0;
    while (first < whole.count && !all_numbers(&whole.items[first])) {
        first++;
    }
    bool padded = false;
    bool uneven = false;
    for (size_t i = first; i < whole.count; i++) {
        const field cell = row_field(&whole.items[i], 0);
        const char *comma = memchr(cell.text, ',', cell.length);
        double number = 0;
        if (!field_number(cell, ',', &number) || memchr(cell.text, '.', cell.length)) {
            return true;
        }
        padded = padded || (comma && comma[1] == '0' && is_digit(comma[2]));
        uneven = uneven || !comma;
    }
    const field above = first ? row_field(&whole.items[first - 1], 0) : (field){"", 0};
    const bool two_names = memchr(above.text, ',', above.length);
    if (first == whole.count || two_names || dimension > 1 || !(first || padded || dimension)) {
        return true;
    }
    if (padded || (first && (uneven || dimension))) {
        table->separator = ';';
        return true;
    }
    return source_fail(table->file, whole.items[first].line,
                       "'%s' is one number with a decimal comma, or two columns; say --decimal "
                       "comma or --separator comma",
                       field_shown(table->file->memory, row_field(&whole.items[first], 0)));
}

static bool read_separator_flag(sheet *table, const char *name) {
    static const char *const names[] = {"comma", "semicolon", "tab", "space", "bar"};
    static const char letters[] = ",;\t |";
    for (size_t i = 0; letters[i]; i++) {
        if (text_equal(name, names[i]) || (name[0] == letters[i] && !name[1])) {
            table->separator = letters[i];
            return true;
        }
    }
    return fail_with(table->file->why,
                     "--separator: expected comma, semicolon, tab, space or bar, not '%s'", name);
}

bool sheet_find_separator(sheet *table, file_choices *choices, size_t dimension) {
    const char *text = table->file->text;
    const char *named = choice_take(&choices->separator);
    const char *decimal = choices->decimal.value;
    const bool declared = strncasecmp(text, "sep=", 4) == 0 && text[4] && text[5] == '\n';
    table->reader = (row_reader){
        .memory = table->file->memory, .at = text + (declared ? 6 : 0), .line = declared ? 2 : 1};
    const char *mark = choice_take(&choices->comment);
    table->reader.mark = text_equal(mark, "none") ? "" : mark;
    if (named) {
        if (!read_separator_flag(table, named)) {
            return false;
        }
    } else if (declared) {
        table->separator = text[4];
    } else {
        table->separator = likely_separator(table->reader);
        const bool lone = table->separator == ',' && table->content == SHEET_OF_POINTS;
        if (lone && text_equal(decimal, "comma") && !strchr(text, '"')) {
            table->separator = ' ';
        } else if (lone && !decimal && !settle_lone_commas(table, dimension)) {
            return false;
        }
    }
    table->reader.separator = table->separator;
    table->sample = sample_rows(table->reader, table->separator);
    return true;
}
