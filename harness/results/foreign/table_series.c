#include "harness/results/foreign/table_series.h"

#include "harness/base/text.h"
#include "harness/results/foreign/parameters.h"

#include <inttypes.h>
#include <string.h>

static const char repeat_words[] =
    "run runs rep reps repeat repeats repetition repetitions trial round rounds iter iters "
    "iteration iterations sample samples index idx id i # seed instance timestamp date";
static const char measurement_words[] =
    "cpu user sys system memory mem rss maxrss peak bytes kb mb stddev stdev std sd error min max "
    "mean median low high time seconds ms us ns cycles instructions status note comment";

/* "peak_rss (kB)" is a measurement by any of its words; "run_mode" is no counter by one of them. */
static bool is_known_to_vary(arena *memory, const sheet_column *column) {
    const char *name = field_string(memory, column->name);
    const char *const gaps = " _-.()[]";
    bool counter = true;
    for (name += strspn(name, gaps); *name; name += strspn(name, gaps)) {
        const field word = {name, strcspn(name, gaps)};
        if (column->numeric && field_among(word, measurement_words)) {
            return true;
        }
        counter = counter && (field_among(word, repeat_words) ||
                              field_among(word, "no nr num number status note comment"));
        name += word.length;
    }
    return counter;
}

/* Text may spell the size, as in "random-1024.txt". */
static const char *without_size(arena *memory, const char *value, uint64_t n) {
    const char *size = arena_format(memory, "%" PRIu64, n);
    const char *at = strstr(value, size);
    const bool whole = at && (at == value || !is_digit(at[-1])) && !is_digit(at[strlen(size)]);
    return whole ? with_replaced(memory, value, size, "{n}") : value;
}

static void add_to_names(const sheet *table, size_t column, const char *const *values,
                         timing_rows rows) {
    arena *memory = table->file->memory;
    const sheet_column *named = &table->columns[column];
    const bool labelled = named->numeric && !field_among(named->name, "name");
    const char *label =
        labelled ? arena_format(memory, "%s:", field_string(memory, named->name)) : "";
    for (size_t i = 0; i < rows.count; i++) {
        timing_row *row = &rows.items[i];
        const char *value = values ? values[i] : field_string(memory, row->cells[column]);
        if (*value) {
            row->series_name = arena_format(memory, "%s%s%s%s", row->series_name,
                                            *row->series_name ? "/" : "", label, value);
        }
    }
}

void rows_name_by(const sheet *table, size_t column, timing_rows rows) {
    add_to_names(table, column, NULL, rows);
}

/* How many different texts the rows give, from the parts that are asked for. */
enum { BY_SERIES = 1, BY_SIZE = 2, BY_VALUE = 4 };
static size_t count_distinct(timing_rows rows, const char *const *values, unsigned parts) {
    arena scratch = {0};
    json_t *seen = json_object();
    for (size_t i = 0; i < rows.count; i++) {
        const timing_row row = rows.items[i];
        json_object_set_new_nocheck(seen,
                                    arena_format(&scratch, "%" PRIu64 "\n%s\n%s",
                                                 parts & BY_SIZE ? row.size : 0,
                                                 parts & BY_SERIES ? row.series_name : "",
                                                 parts & BY_VALUE ? values[i] : ""),
                                    json_true());
    }
    const size_t count = json_object_size(seen);
    json_decref(seen);
    arena_free(&scratch);
    return count;
}

/* Whether the values are settings: each comes at two sizes or more, on average. Where a series has
 * one size, text is a setting. */
static bool recurs(timing_rows rows, const char *const *values, bool numeric) {
    const size_t pairs = count_distinct(rows, values, BY_SIZE | BY_VALUE);
    const size_t kinds = count_distinct(rows, values, BY_VALUE);
    return count_distinct(rows, values, BY_SIZE) == 1 ? !numeric || kinds < rows.count
                                                      : pairs >= 2 * kinds;
}

static bool recurs_within_series(timing_rows rows, const char *const *values) {
    const size_t kinds = count_distinct(rows, values, BY_SERIES | BY_VALUE);
    return kinds > count_distinct(rows, values, BY_SERIES) &&
           count_distinct(rows, values, BY_SERIES | BY_SIZE | BY_VALUE) >= 3 * kinds;
}

void rows_split_by(const sheet *table, size_t column, timing_rows rows) {
    arena *memory = table->file->memory;
    const sheet_column *named = &table->columns[column];
    if (is_known_to_vary(memory, named)) {
        return;
    }
    const char **values = ARENA_NEW(memory, const char *, rows.count);
    for (size_t i = 0; i < rows.count; i++) {
        values[i] = field_string(memory, rows.items[i].cells[column]);
    }
    const bool masked = !named->numeric && !recurs(rows, values, false);
    for (size_t i = 0; masked && i < rows.count; i++) {
        values[i] = without_size(memory, values[i], rows.items[i].size);
    }
    const bool differs = count_distinct(rows, values, BY_SERIES | BY_SIZE | BY_VALUE) >
                         count_distinct(rows, values, BY_SERIES | BY_SIZE);
    /* Series that share no size are told apart too, if each has the three that a fit needs. */
    if (differs ? recurs(rows, values, named->numeric) : recurs_within_series(rows, values)) {
        add_to_names(table, column, values, rows);
    } else if (differs) {
        source_warn(table->file, 0,
                    "column '%s' differs between rows of one size, and is taken for a measurement; "
                    "if it tells series apart, name it with --series",
                    field_shown(memory, named->name));
    }
}
