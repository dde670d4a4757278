#include "harness/results/foreign/foreign.h"

#include "harness/base/text.h"
#include "harness/input/tables/rows.h"

#include <string.h>

/* Some writers print NaN and Infinity bare, which no strict parser takes. They become null. */
static const char *without_bare_words(const source *file) {
    static const char *const words[] = {"-Infinity", "Infinity", "-NaN", "NaN", "-inf",
                                        "inf",       "-nan",     "nan",  NULL};
    char *strict = ARENA_NEW(file->memory, char, file->size / 3 * 4 + 4);
    char *end = strict;
    bool in_string = false;
    const char *at = file->text;
    while (*at) {
        const char *const *word = words;
        while (!in_string && *word && !(**word == *at && text_starts_with(at, *word))) {
            word++;
        }
        if (!in_string && *word) {
            end = stpcpy(end, "null");
            at += strlen(*word);
            continue;
        }
        in_string ^= *at == '"';
        if (*at == '\\' && at[1]) {
            *end++ = *at++;
        }
        *end++ = *at++;
    }
    return strict;
}

static bool read_json(foreign_file *from) {
    json_error_t error;
    json_t *root = json_loads(without_bare_words(from->file), 0, &error);
    if (!root) {
        return source_fail(from->file, (size_t)(error.line > 0 ? error.line : 0),
                           "truncated, or not JSON: %s", error.text);
    }
    const json_t *rows = json_at(root, "benchmarks");
    const bool read =
        json_is_array(json_at(root, "results"))     ? hyperfine_read(from, root)
        : json_at(json_array_get(rows, 0), "stats") ? pytest_read(from, root)
        : json_is_array(rows)
            ? google_read(from, root)
            : source_fail(from->file, 0,
                          "not Google Benchmark's JSON, nor pytest-benchmark's or hyperfine's: it "
                          "has no \"benchmarks\" list, and no \"results\"");
    json_decref(root);
    return read;
}

static void add_member(arena *memory, json_t *row, const char *name, field cell) {
    json_t *text = json_of_text(field_string(memory, cell));
    double number = 0;
    if (text_starts_with(name, "parameter_")) {
        json_object_set(json_at(row, "parameters"), name + strlen("parameter_"), text);
    } else if (field_among(field_of(name), "name command parameter error_message")) {
        json_object_set(row, name, text);
    } else if (field_number(cell, '.', &number)) {
        json_object_set_new(row, name, json_of_number(number));
    } else if (cell.length) {
        json_object_set(row, name, field_among(cell, "true") ? json_true() : text);
    }
    json_decref(text);
}

/* A tool's own CSV, from its header on, becomes the list `list_name` of its JSON. */
static bool read_tool_csv(foreign_file *from, const char *header, const char *list_name,
                          bool (*read)(foreign_file *, const json_t *)) {
    arena *memory = from->file->memory;
    row_reader reader = {.memory = memory, .at = header, .line = 1, .separator = ','};
    for (const char *at = from->file->text; at < header; at++) {
        reader.line += *at == '\n';
    }
    table_row names = {0};
    table_row row = {0};
    row_next(&reader, &names);
    json_t *root = json_pack("{s[]}", list_name);
    bool whole = true;
    while (whole && row_next(&reader, &row)) {
        /* Google Benchmark ends the row of an error at its message. */
        whole = row.fields.count == names.fields.count || field_among(row_field(&row, 8), "true") ||
                source_fail(from->file, row.line, "the row has %zu fields, but the header has %zu",
                            row.fields.count, names.fields.count);
        json_t *members = json_pack("{s{}}", "parameters");
        for (size_t i = 0; i < names.filled; i++) {
            add_member(memory, members, field_string(memory, names.fields.items[i]),
                       row_field(&row, i));
        }
        json_array_append_new(json_at(root, list_name), members);
    }
    const bool done = whole && read(from, root);
    json_decref(root);
    return done;
}

/* NULL if no line starts so. */
static const char *line_starting(const char *text, const char *start) {
    const char *found = strstr(text, start);
    return found && (found == text || found[-1] == '\n') ? found : NULL;
}

static bool read_any(foreign_file *from) {
    const char *text = from->file->text;
    const char first = text[strspn(text, " \t\n")];
    if (first == '{' || first == '[' || text_ends_with(from->file->name, ".json")) {
        return read_json(from);
    }
    const char *google = line_starting(text, "name,iterations,real_time,");
    const char *hyperfine = line_starting(text, "command,mean,stddev,");
    return google      ? read_tool_csv(from, google, "benchmarks", google_read)
           : hyperfine ? read_tool_csv(from, hyperfine, "results", hyperfine_read)
                       : timings_table_read(from);
}

static bool check_samples(const foreign_file *from) {
    const run_record *record = from->record;
    bool sized = !from->choices.size;
    for (size_t i = 0; i < record->samples.count; i++) {
        sized = sized || record->samples.items[i].size > 0;
    }
    return (record->samples.count > 0 || source_fail(from->file, 0, "it holds no timings")) &&
           (sized ||
            source_fail(from->file, 0, "--size: no benchmark has a whole number called '%s'",
                        from->choices.size));
}

bool foreign_read(arena *memory, const char *path, timing_choices choices, run_record *record,
                  failure *why) {
    *record = (run_record){.path = path, .foreign = true};
    source file = {.memory = memory, .why = why, .warnings = &record->warnings};
    foreign_file from = {&file, choices, record};
    if (source_read(&file, path) && read_any(&from) && check_samples(&from)) {
        return true;
    }
    json_decref(record->facts);
    record->facts = NULL;
    return false;
}
