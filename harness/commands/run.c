/* flipbench run: a study, measured into a folder and reported. */
#include "harness/base/interrupt.h"
#include "harness/base/text.h"
#include "harness/commands/comparing.h"
#include "harness/measure/instructions.h"
#include "harness/report/report.h"
#include "harness/run/cluster/slurm.h"
#include "harness/run/growth.h"
#include "harness/run/progress.h"
#include "harness/run/rounds.h"

#include <time.h>

static bool check_flag_pairs(const arguments *given, failure *why) {
    static const char *const needs[][2] = {{"against-plugin", "against"},
                                           {"threshold", "against"},
                                           {"shards", "slurm"},
                                           {"sbatch", "slurm"}};
    static const char *const excludes[][2] = {{"slurm", "shard"}, {"slurm", "against"}};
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
    double threshold = 0;
    return compare_read_threshold(given, &threshold, why);
}

/* A new folder each time; but a second --slurm must find the first one's. */
static const char *folder_for(arena *memory, const arguments *given, const study *whole) {
    if (argument_find(given, "out")) {
        return argument_text(given, "out", NULL);
    }
    if (argument_switch(given, "slurm")) {
        return arena_format(memory, "results/%s-%.8s", whole->name, whole->fingerprint);
    }
    char stamp[32];
    struct tm calendar;
    strftime(stamp, sizeof stamp, "%Y%m%d-%H%M%S", localtime_r(&(time_t){time(NULL)}, &calendar));
    const char *folder = arena_format(memory, "results/%s-%s", whole->name, stamp);
    for (int copy = 2; file_exists(folder); copy++) {
        folder = arena_format(memory, "results/%s-%s-%d", whole->name, stamp, copy);
    }
    return folder;
}

static bool prepare(runner *run) {
    const arguments *given = run->given;
    const string_list other_plugins = argument_all(run->memory, given, "against-plugin");
    run->sides[OWN_SIDE].plugins = run->whole->plugins;
    run->sides[BASE_SIDE].program = argument_text(given, "against", NULL);
    run->sides[BASE_SIDE].plugins = other_plugins.count ? other_plugins : run->whole->plugins;
    if (!run->machine->real) {
        return fail_with(run->why,
                         "hwloc shows a made-up machine, on which threads cannot be "
                         "pinned; unset HWLOC_SYNTHETIC and HWLOC_XMLFILE, or use --dry-run");
    }
    if (run->whole->counts_instructions) {
        run->counter = instruction_counter_find(run->memory, run->why);
        if (!run->counter) {
            return fail_with(run->why, "--instructions: %s", run->why->message);
        }
        tell_user("instructions are counted by %s", run->counter);
    }
    return true;
}

static bool measure(runner *run, const char *folder) {
    if (run->restored_samples > 0) {
        tell_user("%s already holds %zu samples of this study, which are kept", folder,
                  run->restored_samples);
    } else {
        tell_user("measuring into %s", folder);
    }
    rounds_take(run);
    progress_clear();
    if (interrupt_pending()) {
        tell_user("interrupted with %zu samples; the same command with --out %s continues",
                  run->counts.samples, text_for_shell(run->memory, folder));
    }
    return runner_finish(run);
}

static exit_status graver(exit_status a, exit_status b) {
    return a > b ? a : b;
}

static exit_status conclude(const runner *run, const char *folder) {
    exit_status status = run->counts.findings > 0 ? EXIT_FINDING : EXIT_OK;
    if (run->counts.unmade > 0 && run->counts.good == 0) {
        fail_with(run->why, "nothing was measured, as no instance could be made");
        return EXIT_BAD_INPUT;
    }
    if (!argument_switch(run->given, "no-report") && run->counts.samples > 0) {
        status = graver(status, report_run(run->memory, folder, PLOT_SVG, run->why));
        if (run->side_count > 1 && status != EXIT_BAD_INPUT) {
            putchar('\n');
            const char *base = path_join(run->memory, folder, "base");
            status = graver(
                status, compare_runs_and_print(run->memory, base, folder, run->given, run->why));
        }
    }
    if (run->counts.findings > 0) {
        fflush(stdout);
        tell_user("%zu of the cells gave a wrong answer or crashed", run->counts.findings);
    }
    return status;
}

static exit_status run_study(arena *memory, const arguments *given, failure *why) {
    topology machine;
    study whole;
    shard piece;
    if (!check_flag_pairs(given, why) || !shard_read(memory, given, &piece, why) ||
        !topology_read(memory, &machine, why) ||
        !study_read(memory, given, &machine, &whole, why)) {
        return EXIT_BAD_INPUT;
    }
    runner run = {.memory = memory,
                  .given = given,
                  .machine = &machine,
                  .whole = &whole,
                  .cells = plan_make(memory, &whole, piece),
                  .side_count = argument_find(given, "against") ? 2 : 1,
                  .why = why};
    growth_fit_parts(&whole, &run.cells, run.side_count);
    if (argument_switch(given, "dry-run")) {
        plan_print(memory, &run.cells, stdout);
        return EXIT_OK;
    }
    const char *folder = folder_for(memory, given, &whole);
    if (argument_switch(given, "slurm")) {
        return slurm_submit(memory, given, folder, whole.fingerprint, run.cells.all_groups, why);
    }
    interrupt_watch();
    const bool measured =
        prepare(&run) && runner_open(&run, folder, piece) && measure(&run, folder);
    const exit_status status = measured ? conclude(&run, folder) : EXIT_BAD_INPUT;
    runner_close(&run);
    interrupt_obey();
    return status;
}

static const flag_rule flags[] = {
    {"out", "DIR", "the run's folder, where an unfinished run continues (default: under results/)"},
    {"dry-run", NULL, "print the plan, and measure nothing"},
    {"no-report", NULL, "only measure: no table, verdicts, plots or comparison"},
    {"commit", "REV", "record this commit of the current folder's repository as the code measured"},
    {"against", "FILE", "take turns with this other flipbench, and compare the two"},
    {"against-plugin", "FILE", "the other flipbench loads this in place of --plugin; may repeat"},
    {"shard", "I/N", "run only the I-th of N shares of the study"},
    {"slurm", NULL, "submit the study as a job array; a second call submits what is missing"},
    {"shards", "N", "the array's size (default: a task for each group, up to 1000)"},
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
