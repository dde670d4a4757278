/* flipbench export: a run in another tool's format. */
#include "harness/report/export/export.h"

#include "harness/commands/cli/command.h"

#include <string.h>

static bool write_to(arena *memory, export_writer *writer, const run_record *record,
                     series_list all, const char *path, failure *why) {
    output_file file = {.stream = stdout};
    const char *source = record->path;
    if (path && !(output_check(memory, path, (string_list){&source, 1, 1}, why) &&
                  output_open(memory, path, &file, why))) {
        return false;
    }
    if (writer(memory, record, all, file.stream, why)) {
        return !path || output_finish(&file, why);
    }
    if (path) {
        output_abandon(&file);
    }
    return fail_with(why, "%s: %s", record->path, why->message);
}

/* "out.jsonl", then "out-2.jsonl" and so on. */
static const char *numbered(arena *memory, const char *path, size_t number) {
    const char *dot = strrchr(basename(path), '.');
    const char *ending = dot ? dot : path + strlen(path);
    return number == 1
               ? path
               : arena_format(memory, "%.*s-%zu%s", (int)(ending - path), path, number, ending);
}

static bool write_for_extrap(arena *memory, const run_record *record, series_list all,
                             const char *path, failure *why) {
    const series_sets sets = extrap_split(memory, all);
    bool written = write_to(memory, export_extrap, record,
                            sets.count ? sets.items[0] : (series_list){0}, path, why);
    const bool is_regular_file = path && same_file(path, path);
    if (written && sets.count > 1 && !is_regular_file) {
        tell_user("warning: only the series with the sizes of %s are written, as Extra-P wants the "
                  "same sizes "
                  "throughout a file; --out FILE writes all %zu sets",
                  sets.items[0].items[0].name, sets.count);
        return true;
    }
    for (size_t i = 1; written && path && i < sets.count; i++) {
        written = write_to(memory, export_extrap, record, sets.items[i],
                           numbered(memory, path, i + 1), why);
    }
    if (written && sets.count > 1) {
        tell_user("note: Extra-P wants the same sizes throughout a file, so there are %zu files, "
                  "from %s to %s",
                  sets.count, path, numbered(memory, path, sets.count));
    }
    return written;
}

static exit_status export_run(arena *memory, const arguments *given, failure *why) {
    static export_writer *const writers[] = {export_google, export_github, export_bencher,
                                             export_extrap, export_junit};
    static const char formats[] = "google, github, bencher, extrap, junit";
    if (!argument_find(given, "format")) {
        fail_with(why, "export needs --format, one of %s", formats);
        return EXIT_BAD_INPUT;
    }
    size_t format = 0;
    run_record record;
    if (!argument_choice(memory, given, "format", formats, &format, why) ||
        !record_read(memory, given->words.items[0], &record, why)) {
        return EXIT_BAD_INPUT;
    }
    const series_list all = series_group(memory, &record);
    const char *path = argument_text(given, "out", NULL);
    const bool written = record_check_whole(memory, &record, why) &&
                         (writers[format] == export_extrap
                              ? write_for_extrap(memory, &record, all, path, why)
                              : write_to(memory, writers[format], &record, all, path, why));
    record_free(&record);
    return written ? EXIT_OK : EXIT_BAD_INPUT;
}

static const flag_rule flags[] = {
    {"format", "google|github|bencher|extrap|junit",
     "Google Benchmark's JSON, github-action-benchmark's customSmallerIsBetter, the Bencher Metric "
     "Format, Extra-P's JSON Lines, or JUnit XML"},
    {"out", "FILE", "write here, and not to standard output; extrap may add FILE-2 and so on"},
    {0},
};

static const command_example examples[] = {
    {"for Google Benchmark's compare.py",
     "flipbench export results/new --format google --out new.json"},
    {"cells and claims as test cases", "flipbench export results/new --format junit"},
    {0},
};

const command export_command = {
    .name = "export",
    .words = "DIR",
    .fewest_words = 1,
    .most_words = 1,
    .summary = "write a run in another tool's format",
    .description =
        "Writes a run's checked timings as strict JSON or XML. A cell with no good sample "
        "is left out with a note, except in JUnit, where it is a failed or skipped case.",
    .flags = {flags},
    .examples = examples,
    .run = export_run,
};
