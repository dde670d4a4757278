/* Anyone's table of timings: a column of sizes, one or more of times, and any others. */
#include "harness/base/text.h"
#include "harness/results/foreign/parameters.h"
#include "harness/results/foreign/table_series.h"

#include <math.h>
#include <string.h>

typedef struct time_column {
    size_t column;
    const char *stem; /* "sort" of "sort_ms" or "sort (ms)" */
    double unit;      /* in seconds; 0 if the name has none */
} time_column;

typedef struct timings_table {
    foreign_file *from;
    sheet table;
    size_t size, instructions, seed, threads;
    LIST(time_column) times;
    time_column cpu;
} timings_table;

static size_t column_named(const sheet *table, const char *name) {
    for (size_t i = 0; i < table->width; i++) {
        if (strcasecmp(field_string(table->file->memory, table->columns[i].name), name) == 0) {
            return i;
        }
    }
    return NO_COLUMN;
}

/* From a row of units, which may bracket it. */
static double unit_below(arena *memory, field unit) {
    const bool bracketed = unit.length > 2 && strchr("([", unit.text[0]);
    return seconds_per_unit(
        field_string(memory, bracketed ? (field){unit.text + 1, unit.length - 2} : unit));
}

static time_column as_time(const sheet *table, size_t column) {
    char *name = field_string(table->file->memory, table->columns[column].name);
    size_t end = strlen(name);
    while (end > 0 && strchr(")] ", name[end - 1])) {
        name[--end] = '\0';
    }
    while (end > 0 && !strchr("_ ([/.-", name[end - 1])) {
        end--;
    }
    const double unit = seconds_per_unit(name + end);
    while (unit > 0 && end > 0 && strchr("_ ([/.-", name[end - 1])) {
        end--;
    }
    arena *memory = table->file->memory;
    return unit > 0 ? (time_column){column, arena_copy(memory, name, end), unit}
                    : (time_column){column, field_string(memory, table->columns[column].name),
                                    unit_below(memory, table->columns[column].unit)};
}

/* The first whose stem is the earliest of the words; a bare unit, such as "seconds", has none. */
static time_column time_called(const sheet *table, const char *const *stems) {
    for (; *stems; stems++) {
        for (size_t i = 0; i < table->width; i++) {
            const time_column each = as_time(table, i);
            if (strcasecmp(each.stem, *stems) == 0 && (**stems || each.unit > 0)) {
                return each;
            }
        }
    }
    return (time_column){.column = NO_COLUMN};
}

static bool refuse_header(const timings_table *read) {
    const sheet *table = &read->table;
    string_list names = {0};
    for (size_t i = 0; i < table->width; i++) {
        PUSH(table->file->memory, names, field_shown(table->file->memory, table->columns[i].name));
    }
    return source_fail(table->file, table->has_header ? table->sample.items->line - 1 : 1,
                       "the header must name the columns n and seconds, or those that --size and "
                       "--time give, but has '%.200s'",
                       text_join(table->file->memory, names, ","));
}

/* With no column of a usual name, each column of numbers is a series; only those with a unit, if
 * any has one. */
static void take_all_as_times(timings_table *read) {
    const sheet *table = &read->table;
    for (int with_unit = 1; with_unit >= 0 && read->times.count == 0; with_unit--) {
        for (size_t i = 0; i < table->width; i++) {
            const time_column each = as_time(table, i);
            if (i != read->size && i != read->instructions && i != read->seed &&
                i != read->threads && table->columns[i].numeric && table->columns[i].name.length &&
                (each.unit > 0) == with_unit) {
                PUSH(table->file->memory, read->times, each);
            }
        }
    }
}

static bool find_columns(timings_table *read) {
    static const char *const usual[] = {"",          "time",   "real_time", "real",
                                        "wall_time", "wall",   "elapsed",   "duration",
                                        "runtime",   "median", "mean",      NULL};
    const sheet *table = &read->table;
    const timing_choices *choices = &read->from->choices;
    read->size = column_named(table, choices->size ? choices->size : "n");
    read->instructions = column_named(table, "instructions");
    read->seed = column_named(table, "seed");
    read->threads = column_named(table, "threads");
    read->cpu = time_called(table, (const char *const[]){"cpu", "cpu_time", NULL});
    const size_t time = choices->time ? column_named(table, choices->time)
                        : column_named(table, "seconds") != NO_COLUMN
                            ? column_named(table, "seconds")
                            : time_called(table, usual).column;
    if (time != NO_COLUMN) {
        PUSH(table->file->memory, read->times, as_time(table, time));
    } else if (!choices->time) {
        take_all_as_times(read);
    }
    return (read->size != NO_COLUMN && read->times.count > 0) || refuse_header(read);
}

/* 0 if the table has no such column, or the row no number there. */
static double optional_number(timings_table *read, size_t column) {
    double number = 0;
    const bool given = column != NO_COLUMN && field_is_number(row_field(&read->table.row, column));
    const bool known = given && sheet_number(&read->table, column, "number", &number);
    read->table.failed = false;
    return known ? fmin(fmax(number, 0), 9e18) : 0;
}

static bool read_size(timings_table *read, uint64_t *size) {
    sheet *table = &read->table;
    double number = 0;
    if (!sheet_number(table, read->size, "size", &number)) {
        return false;
    }
    if (!(number >= 1 && number < 0x1p63 && number == floor(number))) {
        return source_fail(table->file, table->row.line,
                           "the size must be a whole number from 1, not '%s'",
                           field_shown(table->file->memory, row_field(&table->row, read->size)));
    }
    *size = (uint64_t)number;
    return true;
}

static bool add_sample(timings_table *read, time_column time, uint64_t size) {
    sheet *table = &read->table;
    double number = 0;
    if (!sheet_number(table, time.column, "time", &number)) {
        return false;
    }
    if (number < 0) {
        return source_fail(table->file, table->row.line, "a time cannot be '%s'",
                           field_shown(table->file->memory, row_field(&table->row, time.column)));
    }
    const double unit = time.unit > 0 ? time.unit : 1;
    sample taken = foreign_sample("", "", size, number * unit);
    taken.cpu_seconds =
        optional_number(read, read->cpu.column) * (read->cpu.unit > 0 ? read->cpu.unit : unit);
    taken.instructions = (uint64_t)optional_number(read, read->instructions);
    taken.seed = (uint64_t)optional_number(read, read->seed);
    taken.threads = (uint64_t)fmax(optional_number(read, read->threads), 1);
    PUSH(table->file->memory, read->from->record->samples, taken);
    return true;
}

/* Gives one row for each sample. Of several series side by side, some may lack a size. */
static bool read_rows(timings_table *read, timing_rows *rows) {
    sheet *table = &read->table;
    arena *memory = table->file->memory;
    while (sheet_next(table)) {
        field *cells = ARENA_NEW(memory, field, table->width);
        for (size_t i = 0; i < table->width; i++) {
            cells[i] = row_field(&table->row, i);
        }
        uint64_t size = 0;
        if (!read_size(read, &size)) {
            return false;
        }
        for (size_t i = 0; i < read->times.count; i++) {
            const time_column time = read->times.items[i];
            if (read->times.count > 1 && field_is_missing(cells[time.column])) {
                continue;
            }
            if (!add_sample(read, time, size)) {
                return false;
            }
            PUSH(memory, *rows, (timing_row){cells, size, read->times.count > 1 ? time.stem : ""});
        }
    }
    return !table->failed;
}

static bool is_measured(const timings_table *read, size_t column) {
    bool measured = column == read->size || column == read->instructions;
    for (size_t i = 0; i < read->times.count; i++) {
        measured = measured || column == read->times.items[i].column;
    }
    return measured;
}

static bool name_series(timings_table *read, timing_rows rows) {
    const sheet *table = &read->table;
    const char *wanted = read->from->choices.series;
    const string_list named = text_split(table->file->memory, wanted ? wanted : "name", ',');
    for (size_t i = 0; i < named.count; i++) {
        const size_t column = column_named(table, named.items[i]);
        if (column != NO_COLUMN) {
            rows_name_by(table, column, rows);
        } else if (wanted) {
            return source_fail(table->file, 0, "--series: there is no column '%s'", named.items[i]);
        }
    }
    for (size_t column = 0; !wanted && column < table->width; column++) {
        if (!is_measured(read, column) && column != column_named(table, "name")) {
            rows_split_by(table, column, rows);
        }
    }
    for (size_t i = 0; i < rows.count; i++) {
        const char *name = rows.items[i].series_name;
        read->from->record->samples.items[i].implementation = *name ? name : "timings";
    }
    return true;
}

/* Timings always have a header, so where none stands out it is the first row. */
static bool open_table(foreign_file *from, sheet *table) {
    source trial = *from->file;
    trial.quiet = true;
    trial.warnings = NULL;
    file_choices *choices = &from->choices.table;
    row_reader reader = {.memory = trial.memory, .at = trial.text, .line = 1, .separator = ','};
    table_row first = {0};
    if (!choices->header.value && sheet_open(&trial, choices, SHEET_OF_RECORDS, 0, table) &&
        !table->has_header && !table->names_from_comment && row_next(&reader, &first)) {
        choices->header =
            (choice){.name = "header", .value = arena_format(trial.memory, "%zu", first.line)};
    }
    if (!sheet_open(from->file, choices, SHEET_OF_RECORDS, 0, table)) {
        return fail_with(trial.why, "%s; no timings were read", trial.why->message);
    }
    size_t named = table->filled_width;
    while (named > 0 && !table->columns[named - 1].name.length) {
        named--;
    }
    return named == table->filled_width ||
           source_fail(from->file, table->sample.items->line,
                       "the row has %zu fields, but the header has %zu", table->filled_width,
                       named);
}

bool timings_table_read(foreign_file *from) {
    timings_table read = {.from = from};
    timing_rows rows = {0};
    if (!open_table(from, &read.table) || !find_columns(&read) || !read_rows(&read, &rows) ||
        !name_series(&read, rows)) {
        return false;
    }
    if (read.times.items->unit == 0) {
        source_warn(from->file, 0, "column '%s' names no unit, and is read as seconds",
                    read.times.items->stem);
    }
    sheet_check_comments(&read.table, NULL);
    from->record->facts = json_object();
    return true;
}
