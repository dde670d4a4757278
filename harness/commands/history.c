/* flipbench history: lasting steps across many runs. */
#include "harness/base/table.h"
#include "harness/base/text.h"
#include "harness/commands/comparing.h"
#include "harness/report/history/trend_page.h"

#include <limits.h>

static void print_json(arena *memory, const history *found, const char *page) {
    json_t *runs = json_array();
    for (size_t i = 0; i < found->runs.count; i++) {
        const run_record *run = &found->runs.items[i];
        json_array_append_new(runs, json_pack("{so so}", "path", json_of_text(run->path), "commit",
                                              json_of_text(run_commit(run))));
    }
    json_t *steps = json_array();
    for (size_t i = 0; i < found->steps.count; i++) {
        const history_step *step = &found->steps.items[i];
        json_array_append_new(
            steps, json_pack("{so so so so sf sf sf so}", "name", json_of_text(step->course->name),
                             "range", json_of_text(step_range(memory, step)), "last_commit_before",
                             json_of_text(run_commit(step->before)), "first_commit",
                             json_of_text(run_commit(step->after)), "ratio",
                             step->seconds_after / step->seconds_before, "seconds_before",
                             step->seconds_before, "seconds_after", step->seconds_after, "caveats",
                             json_of_strings(step->caveats)));
    }
    json_print(json_pack("{so so so}", "steps", steps, "runs", runs, "page", json_of_text(page)),
               stdout);
}

static void print_table(arena *memory, const history *found, const char *page) {
    text_table table = {.alignments = "llrrrl"};
    TABLE_ROW(memory, &table, "benchmark", "commits", "before", "after", "change", "also changed");
    for (size_t i = 0; i < found->steps.count; i++) {
        const history_step *step = &found->steps.items[i];
        TABLE_ROW(
            memory, &table, step->course->name, step_range(memory, step),
            text_of_seconds(memory, step->seconds_before),
            text_of_seconds(memory, step->seconds_after),
            arena_format(memory, "%+.1f%%", 100 * (step->seconds_after / step->seconds_before - 1)),
            text_join(memory, step->caveats, "; "));
    }
    if (found->steps.count > 0) {
        table_print(memory, &table, stdout);
        putchar('\n');
    }
    printf("Lasting steps: %zu (runs: %zu, benchmarks: %zu)\nTrends: %s\n", found->steps.count,
           found->runs.count, found->trends.count, page);
}

/* A run that counted twice would make a level of a spike. */
static bool check_runs(arena *memory, record_list runs, failure *why) {
    json_t *path_of_place = json_object();
    bool fit = true;
    for (size_t i = 0; fit && i < runs.count; i++) {
        const char *path = runs.items[i].path;
        char resolved[PATH_MAX];
        const char *place = realpath(path, resolved) ? resolved : path;
        const char *twin = json_string_value(json_object_get(path_of_place, place));
        fit = record_check_whole(memory, &runs.items[i], why) &&
              (!twin ||
               fail_with(why, "%s and %s are the same run, which would count twice", twin, path));
        json_object_set_new_nocheck(path_of_place, place, json_of_text(path));
    }
    json_decref(path_of_place);
    return fit;
}

static bool trace(arena *memory, const arguments *given, record_list runs, double threshold,
                  failure *why) {
    const char *folder = argument_text(given, "out", "results/history");
    const char *repository = argument_text(given, "repo", ".");
    if (file_exists(path_join(memory, folder, "run.json"))) {
        return fail_with(why, "%s holds a run, whose report would be lost; choose another --out",
                         folder);
    }
    if (!folder_exists(repository)) {
        return fail_with(why, "--repo: %s is not a folder", repository);
    }
    if (!check_runs(memory, runs, why)) {
        return false;
    }
    runs_sort_by_commit(memory, runs, repository);
    history found;
    if (!history_make(memory, runs, threshold, &found, why) || !folder_make(folder, why) ||
        !trend_page_write(memory, &found, folder, why)) {
        return false;
    }
    (argument_switch(given, "json") ? print_json : print_table)(
        memory, &found, path_join(memory, folder, "index.html"));
    return true;
}

static exit_status show_history(arena *memory, const arguments *given, failure *why) {
    record_list runs = {0};
    double threshold = 0;
    const bool traced = compare_read_threshold(given, &threshold, why) &&
                        records_read(memory, given->words, &runs, why) &&
                        trace(memory, given, runs, threshold, why);
    records_free(runs);
    return traced ? EXIT_OK : EXIT_BAD_INPUT;
}

static const flag_rule flags[] = {
    {"out", "DIR", "the folder for the trend page (default results/history)"},
    {"repo", "DIR", "the git repository that orders the commits (default: this folder's)"},
    {"json", NULL, "print JSON"},
    {0},
};

static const command_example examples[] = {
    {"every run in a folder", "flipbench history results/nightly --out results/trends"},
    {0},
};

const command history_command = {
    .name = "history",
    .words = "DIR...",
    .fewest_words = 1,
    .most_words = SIZE_MAX,
    .summary = "find lasting steps across runs, and their commits",
    .description =
        "Orders runs (or Google Benchmark files) by commit, finds changes that last three runs or "
        "more, "
        "names the commit range of each, and draws a trend page. A folder that is no run stands "
        "for the "
        "runs or .json files inside it. Steps do not change the exit status: an old one would fail "
        "for ever.",
    .flags = {compare_threshold_flags, flags},
    .examples = examples,
    .run = show_history,
};
