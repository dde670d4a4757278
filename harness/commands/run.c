/* flipbench run: a study, measured into a folder and reported. */
#include "harness/run/run.h"
#include "harness/base/interrupt.h"
#include "harness/base/text.h"
#include "harness/commands/comparing.h"
#include "harness/commands/input_flags.h"
#include "harness/commands/plan_text.h"
#include "harness/commands/study_flags.h"
#include "harness/report/report.h"
#include "harness/run/cluster/slurm.h"
#include "harness/run/ladder.h"

#include <string.h>

static bool check_flag_pairs(const arguments *given, double *threshold, failure *why) {
    static const char *const needs[][2] = {{"against-plugin", "against"},
                                           {"shards", "slurm"},
                                           {"throttle", "slurm"},
                                           {"sbatch", "slurm"}};
    static const char *const excludes[][2] = {
        {"slurm", "shard"}, {"slurm", "against"}, {"slurm", "against-command"}};
    for (size_t i = 0; i < sizeof needs / sizeof *needs; i++) {
        if (argument_find(given, needs[i][0]) && !argument_find(given, needs[i][1])) {
            return fail_with(why, "--%s needs --%s", needs[i][0], needs[i][1]);
        }
    }
    for (size_t i = 0; i < sizeof excludes / sizeof *excludes; i++) {
        if (argument_find(given, excludes[i][0]) && argument_find(given, excludes[i][1])) {
            return fail_with(why, "--%s cannot go with --%s", excludes[i][0], excludes[i][1]);
        }
    }
    if (argument_find(given, "threshold") && !argument_find(given, "against") &&
        !argument_find(given, "against-command")) {
        return fail_with(why, "--threshold needs --against or --against-command");
    }
    return compare_read_threshold(given, threshold, why);
}

/* A new folder each time; but a second --slurm must find the first one's. */
static const char *folder_for(arena *memory, const arguments *given, const study *whole) {
    if (argument_find(given, "out")) {
        return argument_text(given, "out", NULL);
    }
    if (argument_switch(given, "slurm")) {
        return arena_format(memory, "results/%s-%.8s", whole->name, whole->fingerprint);
    }
    return folder_named_by_time(memory, whole->name);
}

/* How many words, from this one on, are for the submission and not for a shard. */
static size_t words_to_drop(const char *word) {
    static const char *const with_values[] = {"--shards", "--throttle", "--sbatch", "--out", NULL};
    for (const char *const *flag = with_values; *flag; flag++) {
        if (text_starts_with(word, *flag) && strchr("=", word[strlen(*flag)])) {
            return word[strlen(*flag)] ? 1 : 2;
        }
    }
    return text_equal(word, "--slurm");
}

static const char *shard_arguments(arena *memory, string_list line) {
    string_list kept = {0};
    for (size_t i = 2; i < line.count;) {
        const size_t dropped = words_to_drop(line.items[i]);
        if (dropped == 0) {
            PUSH(memory, kept, text_for_shell(memory, line.items[i]));
        }
        i += dropped ? dropped : 1;
    }
    return text_join(memory, kept, " ");
}

static bool submit(arena *memory, const arguments *given, const run_setup *setup, failure *why) {
    slurm_order order = {.folder = setup->folder,
                         .fingerprint = setup->whole->fingerprint,
                         .groups = setup->cells.all_groups,
                         .shard_words = shard_arguments(memory, given->command_line),
                         .sbatch_options = argument_all(memory, given, "sbatch")};
    return argument_count(given, "shards", 1, 1000000, &order.shards, why) &&
           argument_count(given, "throttle", 1, 1000000, &order.throttle, why) &&
           slurm_submit(memory, &order, why);
}

static exit_status graver(exit_status a, exit_status b) {
    return a > b ? a : b;
}

static exit_status conclude(arena *memory, const arguments *given, const run_setup *setup,
                            tally counts, failure *why) {
    const char *folder = setup->folder;
    exit_status status = counts.findings > 0 ? EXIT_FINDING : EXIT_OK;
    if (counts.unmade > 0 && counts.good == 0) {
        fail_with(why, "nothing was measured, as no instance could be made");
        return EXIT_BAD_INPUT;
    }
    if (!argument_switch(given, "no-report") && counts.samples > 0) {
        const bool brief = argument_switch(given, "brief");
        status = graver(status, report_run(memory, folder, PLOT_SVG, brief, why));
        if (setup->side_count > 1 && status != EXIT_BAD_INPUT) {
            putchar('\n');
            const char *base = path_join(memory, folder, "base");
            status = graver(status, compare_runs_and_print(memory, base, folder, given, why));
        }
    }
    if (counts.findings > 0) {
        fflush(stdout);
        tell_user("%zu of the cells gave a wrong answer or crashed", counts.findings);
    }
    return status;
}

static exit_status run_study(arena *memory, const arguments *given, failure *why) {
    topology machine;
    study whole;
    shard piece;
    const study_language language = {study_keys(memory), input_choices_read};
    double threshold = 0;
    if (!check_flag_pairs(given, &threshold, why) || !shard_read(memory, given, &piece, why) ||
        !topology_read(memory, &machine, why) ||
        !study_read(memory, given, &language, &machine, &whole, why)) {
        return EXIT_BAD_INPUT;
    }
    const run_setup setup = {.whole = &whole,
                             .cells = plan_make(memory, &whole, piece),
                             .piece = piece,
                             .machine = &machine,
                             .folder = folder_for(memory, given, &whole),
                             .commit = argument_text(given, "commit", NULL),
                             .command_line = given->command_line,
                             .side_count = whole.paired ? 2 : 1,
                             .threshold = threshold,
                             .base_program = argument_text(given, "against", NULL),
                             .base_plugins = argument_all(memory, given, "against-plugin"),
                             .repeat_command = plan_cell_command};
    ladder_fit_parts(&whole, &setup.cells, setup.side_count);
    if (argument_switch(given, "dry-run")) {
        plan_print(memory, &setup.cells, stdout);
        return EXIT_OK;
    }
    if (argument_switch(given, "slurm")) {
        return submit(memory, given, &setup, why) ? EXIT_OK : EXIT_BAD_INPUT;
    }
    interrupt_watch();
    tally counts;
    const exit_status status = run_measure(memory, &setup, &counts, why)
                                   ? conclude(memory, given, &setup, counts, why)
                                   : EXIT_BAD_INPUT;
    interrupt_obey();
    return status;
}

static const flag_rule flags[] = {
    {"out", "DIR", "the run's folder, where an unfinished run continues (default: under results/)"},
    {"dry-run", NULL, "print the plan, and measure nothing"},
    {"brief", NULL, "print only the verdicts and contests that the study asks for"},
    {"no-report", NULL, "only measure: no table, verdicts, plots or comparison"},
    {"commit", "REV", "record this commit of the current folder's repository as the code measured"},
    {"against", "FILE",
     "take turns with this other flipbench until each series is judged, or --budget is spent"},
    {"against-plugin", "FILE", "the other flipbench loads this in place of --plugin; may repeat"},
    {"against-command", "NAME=WORDS",
     "take turns with this older version of that --command, and compare the two"},
    {"shard", "I/N", "run only the I-th of N shares of the study"},
    {"slurm", NULL, "submit the study as a job array; a second call submits what is missing"},
    {"shards", "N", "the array's size (default: a task for each group, up to 1000)"},
    {"throttle", "N", "run at most this many of the array's tasks at once"},
    {"sbatch", "OPTION", "pass this on, as in --sbatch=--partition=long; may repeat"},
    {0},
};

static const command_example examples[] = {
    {"every implementation of a problem, on sizes that fit in 15 seconds",
     "flipbench run --problem dff"},
    {"chosen implementations, sizes and threads",
     "flipbench run --problem dff --impl rows,auto --generator walks --sizes 1k..16k --threads "
     "1,2"},
    {"your own curves",
     "flipbench run --problem dfrechet --input examples/red.csv examples/blue.csv"},
    {"your own kernel, and its claim",
     "flipbench run --problem ff1d --plugin ./mine.so --impl mine --claim near-linear --budget 1m"},
    {"your own script, checked against libflip",
     "flipbench run --problem dfrechet --impl auto --command mine='python3 mine.py {input}'"},
    {"a built-in study, against an older build", "flipbench run ci --against old/build/flipbench"},
    {0},
};

const command run_command = {
    .name = "run",
    .words = "[STUDY]",
    .most_words = 1,
    .summary = "measure implementations: pinned, checked, in shuffled rounds",
    .description =
        "STUDY is a built-in study (see 'flipbench list') or an INI file whose keys are these "
        "flags; flags override it. Each sample runs in a fresh process with pinned threads, and "
        "counts only once its answer is checked. A crash or a time-out costs one cell.\n"
        "The folder gets run.json, samples.jsonl, plots and index.html. The same command with the "
        "same --out continues an interrupted run. A wrong answer, a crash, a refuted claim or a "
        "regression gives status 1.",
    .flags = {part_flags, study_flags, catalogue_flags, flags, compare_threshold_flags,
              input_flags},
    .takes_problem_options = true,
    .examples = examples,
    .run = run_study,
};
