/* Google Benchmark's results. */
#include "harness/base/text.h"
#include "harness/input/tables/rows.h"
#include "harness/results/foreign/parameters.h"

#include <math.h>
#include <string.h>

typedef struct row_name {
    const char *run;       /* NULL if the row has no name */
    const char *aggregate; /* "" for a repetition */
} row_name;

/* The CSV, and the JSON before version 1.5, tell an aggregate only by the end of its name. */
static row_name name_of(arena *memory, const json_t *row) {
    const char *name = json_text_at(row, "name", NULL);
    const char *end = name ? strrchr(name, '_') : NULL;
    const bool is_fit = json_at(row, "big_o") || json_at(row, "rms");
    if (end && !json_at(row, "run_name") &&
        !text_equal(json_text_at(row, "run_type", ""), "iteration") &&
        field_among(field_of(end + 1), "mean median stddev cv bigo rms")) {
        return (row_name){arena_copy(memory, name, (size_t)(end - name)), end + 1};
    }
    return (row_name){json_text_at(row, "run_name", name),
                      is_fit ? "fit" : json_text_at(row, "aggregate_name", "")};
}

/* Splits "sort/n:1024/8/threads:2" into the series "sort/8/threads:2" and the size 1024. An
 * argument without a name goes by its place, from 1. */
static sample sample_named(foreign_file *from, const char *name, double seconds) {
    arena *memory = from->file->memory;
    const string_list pieces = text_split(memory, name, '/');
    parameter_list all = {0};
    for (size_t i = 1; i < pieces.count; i++) {
        const char *piece = pieces.items[i];
        const char *colon = strrchr(piece, ':');
        const char *label = colon ? arena_copy(memory, piece, (size_t)(colon - piece))
                                  : arena_format(memory, "%zu", i);
        const bool own =
            field_among(field_of(label), "iterations repeats min_time min_warmup_time");
        PUSH(memory, all, parameter_of(label, own ? "" : colon ? colon + 1 : piece));
    }
    const parameter *size = size_among(from, all);
    string_list kept = {0};
    for (size_t i = 0; i < pieces.count; i++) {
        if (i == 0 || size != &all.items[i - 1]) {
            PUSH(memory, kept, pieces.items[i]);
        }
    }
    return foreign_sample(text_join(memory, kept, "/"), arena_string(memory, name),
                          size ? size->whole : 0, seconds);
}

static uint64_t count_at(const json_t *row, const char *name, double least) {
    return (uint64_t)fmin(fmax(json_number_at(row, name, least), least), 1e18);
}

static bool add_row(foreign_file *from, const json_t *row, const char *name) {
    const char *unit = json_text_at(row, "time_unit", "ns");
    const double scale = seconds_per_unit(unit);
    sample taken = sample_named(from, name, json_number_at(row, "real_time", NAN) * scale);
    taken.threads = count_at(row, "threads", 1);
    taken.iterations = count_at(row, "iterations", 0);
    taken.cpu_seconds = json_number_at(row, "cpu_time", 0) * scale;
    if (json_is_true(json_at(row, "error_occurred"))) {
        taken.status = SAMPLE_CRASHED;
        taken.note = arena_string(from->file->memory, json_text_at(row, "error_message", ""));
    } else if (json_is_true(json_at(row, "skipped"))) {
        taken.status = SAMPLE_SKIPPED;
        taken.note = "";
    } else if (scale == 0) {
        return source_fail(from->file, 0, "%s has the unknown time unit '%s'", name, unit);
    } else if (!json_at(row, "real_time")) {
        return source_fail(from->file, 0, "%s has no real_time", name);
    }
    PUSH(from->file->memory, from->record->samples, taken);
    return true;
}

/* Repetitions come first. A benchmark that has none gives its median, or else its mean. */
static bool add_rows(foreign_file *from, const json_t *rows) {
    static const char *const aggregates[] = {"", "median", "mean"};
    json_t *pass_of_name = json_object();
    bool added = true;
    for (json_int_t pass = 0; pass < 3; pass++) {
        for (size_t i = 0; added && i < json_array_size(rows); i++) {
            const json_t *row = json_array_get(rows, i);
            const row_name name = name_of(from->file->memory, row);
            const json_t *earlier = name.run ? json_object_get(pass_of_name, name.run) : NULL;
            if (!name.run) {
                added = source_fail(from->file, 0, "benchmark %zu has no name", i + 1);
            } else if (text_equal(name.aggregate, aggregates[pass]) &&
                       (!earlier || json_integer_value(earlier) == pass)) {
                json_object_set_new(pass_of_name, name.run, json_integer(pass));
                added = add_row(from, row, name.run);
            }
        }
    }
    json_decref(pass_of_name);
    return added;
}

/* Gives each sample that is an aggregate the spread of the repetitions behind it. */
static void add_deviations(foreign_file *from, const json_t *rows) {
    json_t *row_of_name = json_object();
    for (size_t i = 0; i < json_array_size(rows); i++) {
        json_t *row = json_array_get(rows, i);
        const row_name name = name_of(from->file->memory, row);
        if (name.run && text_equal(name.aggregate, "stddev")) {
            json_object_set(row_of_name, name.run, row);
        }
    }
    for (size_t i = 0; i < from->record->samples.count; i++) {
        sample *taken = &from->record->samples.items[i];
        const json_t *row = json_object_get(row_of_name, taken->name);
        taken->deviation = json_number_at(row, "real_time", NAN) *
                           seconds_per_unit(json_text_at(row, "time_unit", "ns"));
        /* The CSV has the repetitions in the place of the iterations. */
        const char *repeats = json_at(row, "parameters") ? "iterations" : "repetitions";
        taken->repeats = taken->deviation >= 0 ? count_at(row, repeats, 0) : 0;
    }
    json_decref(row_of_name);
}

bool google_read(foreign_file *from, const json_t *root) {
    const json_t *rows = json_at(root, "benchmarks");
    const json_t *context = json_at(root, "context");
    from->record->facts = json_pack(
        "{sO* sO* sO* s{sO* sO* sO*} s{sO*}}", "started", json_at(context, "date"), "commit",
        json_at(context, "commit"), "commit_time", json_at(context, "commit_time"), "machine",
        "host", json_at(context, "host_name"), "cpus", json_at(context, "num_cpus"), "caches",
        json_at(context, "caches"), "build", "flags", json_at(context, "library_build_type"));
    const bool read = add_rows(from, rows);
    add_deviations(from, rows);
    return read;
}
