#include "harness/results/record.h"

#include "harness/base/text.h"
#include "harness/results/foreign/foreign.h"

#include <dirent.h>
#include <string.h>

json_t *record_read_facts(arena *memory, const char *folder, failure *why) {
    const char *path = path_join(memory, folder, "run.json");
    file_bytes bytes;
    if (!file_read(memory, path, &bytes, why)) {
        fail_with(why, "%s is not a run's folder: %s", folder, why->message);
        return NULL;
    }
    json_error_t error;
    json_t *facts = json_loadb(bytes.data, bytes.size, 0, &error);
    const json_int_t version = json_integer_value(json_object_get(facts, "format_version"));
    if (version >= 1 && version <= RUN_FORMAT_VERSION) {
        return facts;
    }
    if (!facts) {
        fail_with(why, "%s:%d: truncated or not JSON: %s", path, error.line, error.text);
    } else if (version < 1) {
        fail_with(why, "%s: not from flipbench: it has no format_version", path);
    } else {
        fail_with(
            why,
            "%s: format version %lld is newer than this flipbench, which reads up to version %d",
            path, version, RUN_FORMAT_VERSION);
    }
    json_decref(facts);
    return NULL;
}

static bool parse_line(arena *memory, const char *text, size_t length, run_record *record,
                       failure *why) {
    json_error_t error;
    json_t *line = json_loadb(text, length, 0, &error);
    sample taken = {0};
    const bool parsed = line ? sample_from_json(memory, line, &taken, why)
                             : fail_with(why, "not JSON: %s", error.text);
    if (parsed && !json_object_get(line, "seed")) { /* release 1.0 had one seed for all samples */
        taken.seed = (uint64_t)json_integer_value(json_at(record->facts, "seed"));
    }
    json_decref(line);
    if (parsed) {
        PUSH(memory, record->samples, taken);
    }
    return parsed;
}

/* A sample counts once its newline is on disk. */
static bool parse_samples(arena *memory, const char *path, file_bytes bytes, run_record *record,
                          failure *why) {
    for (size_t number = 1; record->whole_size < bytes.size; number++) {
        const char *text = bytes.data + record->whole_size;
        const char *end = memchr(text, '\n', bytes.size - record->whole_size);
        if (!end) {
            record->torn = true;
            break;
        }
        const size_t length = (size_t)(end - text);
        if (strspn(text, " \r") < length && !parse_line(memory, text, length, record, why)) {
            return fail_with(why, "%s:%zu: %s", path, number, why->message);
        }
        record->whole_size += length + 1;
    }
    return true;
}

bool record_read_folder(arena *memory, const char *folder, run_record *record, failure *why) {
    *record = (run_record){.path = folder, .facts = record_read_facts(memory, folder, why)};
    const char *path = path_join(memory, folder, "samples.jsonl");
    arena scratch = {0};
    file_bytes bytes = {0};
    const bool read = record->facts &&
                      (!file_exists(path) || file_read(&scratch, path, &bytes, why)) &&
                      parse_samples(memory, path, bytes, record, why);
    arena_free(&scratch);
    record->torn = record->torn ||
                   (double)record->samples.count < json_number_at(record->facts, "sample_count", 0);
    if (!read) {
        record_free(record);
    }
    return read;
}

bool record_read(arena *memory, const char *path, run_record *record, failure *why) {
    return folder_exists(path) ? record_read_folder(memory, path, record, why)
                               : foreign_read(memory, path, (timing_choices){0}, record, why);
}

void record_free(run_record *record) {
    json_decref(record->facts);
    record->facts = NULL;
}

bool record_check_whole(arena *memory, const run_record *record, failure *why) {
    if (!record->torn) {
        return true;
    }
    const double counted = json_number_at(record->facts, "sample_count", 0);
    const char *cause =
        (double)record->samples.count < counted
            ? arena_format(memory, "it has %zu samples, and the sample_count in run.json is %.0f",
                           record->samples.count, counted)
            : "its last line is torn";
    return fail_with(why, "%s is truncated: %s. Repeat its run to finish it",
                     path_join(memory, record->path, "samples.jsonl"), cause);
}

static bool is_run(arena *memory, const char *folder) {
    return file_exists(path_join(memory, folder, "run.json"));
}

static string_list runs_at(arena *memory, const char *path) {
    string_list runs = {0};
    string_list files = {0};
    struct dirent **entries = NULL;
    const int count = is_run(memory, path) ? 0 : scandir(path, &entries, NULL, versionsort);
    for (int i = 0; i < count; i++) {
        const char *inner = path_join(memory, path, entries[i]->d_name);
        if (entries[i]->d_name[0] != '.' && is_run(memory, inner)) {
            PUSH(memory, runs, inner);
        } else if (entries[i]->d_name[0] != '.' && text_ends_with(inner, ".json")) {
            PUSH(memory, files, inner);
        }
        free(entries[i]);
    }
    free(entries);
    if (files.count == 0) {
        PUSH(memory, files, path);
    }
    return runs.count ? runs : files;
}

bool records_read(arena *memory, string_list paths, record_list *records, failure *why) {
    for (size_t p = 0; p < paths.count; p++) {
        const string_list runs = runs_at(memory, paths.items[p]);
        for (size_t i = 0; i < runs.count; i++) {
            run_record record;
            if (!record_read(memory, runs.items[i], &record, why)) {
                return false;
            }
            PUSH(memory, *records, record);
        }
    }
    return true;
}

void records_free(record_list records) {
    for (size_t i = 0; i < records.count; i++) {
        record_free(&records.items[i]);
    }
}
