/* Google Benchmark's JSON, read as samples. */
#include "harness/base/text.h"
#include "harness/results/record.h"

#include <math.h>
#include <string.h>

/* Its writer prints NaN and Infinity bare, which no strict parser takes. They become null. */
static const char *without_bare_words(arena *memory, file_bytes bytes) {
    static const char *const words[] = {"-Infinity", "Infinity", "-NaN", "NaN", "-inf",
                                        "inf",       "-nan",     "nan",  NULL};
    char *strict = ARENA_NEW(memory, char, bytes.size / 3 * 4 + 4);
    char *end = strict;
    bool in_string = false;
    const char *at = bytes.data;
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

/* Splits "sort/n:1024/8/threads:2" into the series "sort/8/threads:2" and the size 1024. */
static void split_name(arena *memory, const char *name, sample *taken) {
    static const char *const not_sizes[] = {
        "threads:", "iterations:", "repeats:", "min_time:", "min_warmup_time:", NULL};
    const string_list pieces = text_split(memory, name, '/');
    string_list kept = {0};
    for (size_t i = 0; i < pieces.count; i++) {
        const char *piece = pieces.items[i];
        const char *digits = strrchr(piece, ':') ? strrchr(piece, ':') + 1 : piece;
        bool is_size = i > 0 && !taken->n && *digits && !digits[strspn(digits, "0123456789")];
        for (const char *const *prefix = not_sizes; *prefix; prefix++) {
            is_size = is_size && !text_starts_with(piece, *prefix);
        }
        if (is_size) {
            taken->n = taken->size = strtoull(digits, NULL, 10);
        }
        if (!is_size || !taken->n) {
            PUSH(memory, kept, piece);
        }
    }
    taken->name = arena_string(memory, name);
    taken->implementation = text_join(memory, kept, "/");
}

static double seconds_per_unit(const char *unit) {
    return text_equal(unit, "ns")   ? 1e-9
           : text_equal(unit, "us") ? 1e-6
           : text_equal(unit, "ms") ? 1e-3
           : text_equal(unit, "s")  ? 1
                                    : 0;
}

static bool add_row(arena *memory, const json_t *row, const char *name, run_record *record,
                    failure *why) {
    const char *unit = json_text_at(row, "time_unit", "ns");
    const double scale = seconds_per_unit(unit);
    sample taken = sample_blank();
    split_name(memory, name, &taken);
    taken.threads = (uint64_t)fmin(fmax(json_number_at(row, "threads", 1), 1), 1e9);
    taken.iterations = (uint64_t)fmin(fmax(json_number_at(row, "iterations", 0), 0), 1e18);
    taken.seconds = json_number_at(row, "real_time", NAN) * scale;
    taken.cpu_seconds = json_number_at(row, "cpu_time", 0) * scale;
    if (json_is_true(json_at(row, "error_occurred"))) {
        taken.status = SAMPLE_CRASHED;
        taken.note = arena_string(memory, json_text_at(row, "error_message", ""));
    } else if (json_is_true(json_at(row, "skipped"))) {
        taken.status = SAMPLE_SKIPPED;
    } else if (scale == 0) {
        return fail_with(why, "%s has the unknown time unit '%s'", name, unit);
    } else if (!json_at(row, "real_time")) {
        return fail_with(why, "%s has no real_time", name);
    } else if (!(taken.seconds >= 0)) {
        taken.status = SAMPLE_SKIPPED;
        taken.note = "the time is not a number";
    }
    PUSH(memory, record->samples, taken);
    return true;
}

/* Repetitions come first. A benchmark that has none gives its median, or else its mean. */
static bool add_rows(arena *memory, const json_t *rows, run_record *record, failure *why) {
    static const char *const aggregates[] = {"", "median", "mean"};
    json_t *pass_of_name = json_object();
    bool added = true;
    for (json_int_t pass = 0; pass < 3; pass++) {
        for (size_t i = 0; added && i < json_array_size(rows); i++) {
            const json_t *row = json_array_get(rows, i);
            const char *name = json_text_at(row, "run_name", json_text_at(row, "name", NULL));
            const json_t *earlier = name ? json_object_get(pass_of_name, name) : NULL;
            const bool is_fit = json_at(row, "big_o") || json_at(row, "rms");
            if (!name) {
                added = fail_with(why, "benchmark %zu has no name", i + 1);
            } else if (!is_fit &&
                       text_equal(json_text_at(row, "aggregate_name", ""), aggregates[pass]) &&
                       (!earlier || json_integer_value(earlier) == pass)) {
                json_object_set_new(pass_of_name, name, json_integer(pass));
                added = add_row(memory, row, name, record, why);
            }
        }
    }
    json_decref(pass_of_name);
    return added && (record->samples.count > 0 || fail_with(why, "it holds no timings"));
}

/* Gives each sample that is an aggregate the spread of the repetitions behind it. */
static void add_deviations(const json_t *rows, run_record *record) {
    json_t *row_of_name = json_object();
    for (size_t i = 0; i < json_array_size(rows); i++) {
        json_t *row = json_array_get(rows, i);
        if (text_equal(json_text_at(row, "aggregate_name", ""), "stddev")) {
            json_object_set(row_of_name, json_text_at(row, "run_name", ""), row);
        }
    }
    for (size_t i = 0; i < record->samples.count; i++) {
        sample *taken = &record->samples.items[i];
        const json_t *row = json_object_get(row_of_name, taken->name);
        taken->deviation = json_number_at(row, "real_time", NAN) *
                           seconds_per_unit(json_text_at(row, "time_unit", "ns"));
        taken->repeats = taken->deviation >= 0
                             ? (uint64_t)fmin(fmax(json_number_at(row, "repetitions", 0), 0), 1e9)
                             : 0;
    }
    json_decref(row_of_name);
}

static json_t *facts_of_context(const json_t *context) {
    return json_pack(
        "{sO* sO* sO* s{sO* sO* sO*} s{sO*}}", "started", json_at(context, "date"), "commit",
        json_at(context, "commit"), "commit_time", json_at(context, "commit_time"), "machine",
        "host", json_at(context, "host_name"), "cpus", json_at(context, "num_cpus"), "caches",
        json_at(context, "caches"), "build", "flags", json_at(context, "library_build_type"));
}

bool record_parse_google(arena *memory, const char *path, file_bytes bytes, run_record *record,
                         failure *why) {
    *record = (run_record){.path = path, .foreign = true};
    json_error_t error;
    json_t *root = json_loads(without_bare_words(memory, bytes), 0, &error);
    if (!root) {
        return fail_with(why, "%s:%d: truncated, or not Google Benchmark's JSON: %s", path,
                         error.line, error.text);
    }
    const json_t *rows = json_at(root, "benchmarks");
    const bool read =
        json_is_array(rows)
            ? add_rows(memory, rows, record, why)
            : fail_with(why, "not Google Benchmark's JSON: it has no \"benchmarks\" list");
    add_deviations(rows, record);
    record->facts = read ? facts_of_context(json_at(root, "context")) : NULL;
    json_decref(root);
    return read || fail_with(why, "%s: %s", path, why->message);
}
