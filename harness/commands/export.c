/* flipbench export: a run in another tool's format. */
#include "harness/report/export/export.h"

#include "harness/commands/cli/command.h"

static bool write_to(arena *memory, export_writer *writer, const run_record *record,
                     const char *path, failure *why) {
    output_file file = {.stream = stdout};
    const char *source = record->path;
    if (path && !(output_check(memory, path, (string_list){&source, 1, 1}, why) &&
                  output_open(memory, path, &file, why))) {
        return false;
    }
    if (writer(memory, record, series_group(memory, record), file.stream, why)) {
        return !path || output_finish(&file, why);
    }
    if (path) {
        output_abandon(&file);
    }
    return fail_with(why, "%s: %s", record->path, why->message);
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
    const bool written =
        record_check_whole(memory, &record, why) &&
        write_to(memory, writers[format], &record, argument_text(given, "out", NULL), why);
    record_free(&record);
    return written ? EXIT_OK : EXIT_BAD_INPUT;
}

static const flag_rule flags[] = {
    {"format", "google|github|bencher|extrap|junit",
     "Google Benchmark's JSON, github-action-benchmark's customSmallerIsBetter, the Bencher Metric "
     "Format, Extra-P's JSON Lines, or JUnit XML"},
    {"out", "FILE", "write here, and not to standard output"},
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
