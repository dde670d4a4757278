/* flipbench history: lasting steps across many runs. */
#include "harness/analysis/history/order.h"
#include "harness/commands/comparing.h"
#include "harness/report/history/output.h"
#include "harness/report/history/trend_page.h"

static bool read_url(arena *memory, const arguments *given, const char *repository,
                     const char **url, failure *why) {
    const argument *flag = argument_find(given, "repo-url");
    *url = flag ? remote_web_url(memory, flag->value) : repository_web_url(memory, repository);
    return !flag || *url ||
           argument_refuse(flag, "an address, such as https://github.com/OWNER/NAME", why);
}

static void show(arena *memory, const history *found, output_format format, const char *page) {
    if (format == OUTPUT_JSON) {
        history_print_json(memory, found, page);
    } else if (format == OUTPUT_MARKDOWN) {
        history_print_markdown(memory, found);
    } else {
        history_print_table(memory, found, page);
    }
    fflush(stdout);
    for (size_t i = 0; i < found->warnings.count; i++) {
        tell_user("warning: %s", found->warnings.items[i]);
    }
}

static bool trace(arena *memory, const arguments *given, record_list *runs, failure *why) {
    const char *folder = argument_text(given, "out", "results/history");
    const char *repository = argument_text(given, "repo", ".");
    if (file_exists(path_join(memory, folder, "run.json"))) {
        return fail_with(why, "%s holds a run, whose report would be lost; choose another --out",
                         folder);
    }
    if (!folder_exists(repository)) {
        return fail_with(why, "--repo: %s is not a folder", repository);
    }
    double threshold = 0;
    measure on = MEASURE_TIME;
    output_format format = OUTPUT_TABLE;
    const char *url = NULL;
    if (!compare_read_threshold(given, &threshold, why) ||
        !compare_read_output(memory, given, &on, &format, why) ||
        !read_url(memory, given, repository, &url, why) ||
        !compare_read_runs(memory, given->words, runs, why)) {
        return false;
    }
    runs_sort_by_commit(memory, *runs, repository);
    history found;
    if (!history_make(memory, *runs, on, threshold, &found, why) || !folder_make(folder, why)) {
        return false;
    }
    found.repository_url = url;
    if (!trend_page_write(memory, &found, folder, why)) {
        return false;
    }
    show(memory, &found, format, path_join(memory, folder, "index.html"));
    return true;
}

static exit_status show_history(arena *memory, const arguments *given, failure *why) {
    record_list runs = {0};
    const bool traced = trace(memory, given, &runs, why);
    records_free(runs);
    return traced ? EXIT_OK : EXIT_BAD_INPUT;
}

static const flag_rule flags[] = {
    {"out", "DIR", "the folder for the trend page (default results/history)"},
    {"repo", "DIR", "the git repository that orders the commits (default: this folder's)"},
    {"repo-url", "URL", "its web address, for links to commits (default: that of its origin)"},
    {0},
};

static const command_example examples[] = {
    {"every run in a folder", "flipbench history results/nightly --out results/trends"},
    {"for a job's summary", "flipbench history results/nightly --on cpu --format markdown"},
    {0},
};

const command history_command = {
    .name = "history",
    .words = "DIR...",
    .fewest_words = 1,
    .most_words = SIZE_MAX,
    .summary = "find lasting steps across runs, and their commits",
    .description = "Orders runs (or other tools' timings) by commit, finds the changes that last "
                   "on each kind of machine, "
                   "names the commit range of each, and draws a trend page. It warns of new "
                   "failures, and of changes that "
                   "have not lasted yet. A folder that is no run stands for the runs or .json "
                   "files inside it. "
                   "Steps do not change the exit status: an old one would fail for ever.",
    .flags = {compare_threshold_flags, compare_output_flags, flags},
    .examples = examples,
    .run = show_history,
};
