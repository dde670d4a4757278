/* flipbench merge: the shards of a study as one run. */
#include "harness/run/cluster/merge.h"

#include "harness/commands/cli/command.h"
#include "harness/report/report.h"

static exit_status merge(arena *memory, const arguments *given, failure *why) {
    const char *out = argument_text(given, "out", NULL);
    if (!out) {
        fail_with(why, "merge needs --out DIR");
        return EXIT_BAD_INPUT;
    }
    size_t broken = 0;
    if (!runs_merge(memory, given->words, out, &broken, why)) {
        return EXIT_BAD_INPUT;
    }
    const exit_status status = argument_switch(given, "no-report")
                                   ? EXIT_OK
                                   : report_run(memory, out, PLOT_SVG, false, why);
    return status == EXIT_OK && broken > 0 ? EXIT_FINDING : status;
}

static const flag_rule flags[] = {
    {"out", "DIR", "the folder of the merged run"},
    {"no-report", NULL, "write only run.json and samples.jsonl"},
    {0},
};

static const command_example examples[] = {
    {"two shards", "flipbench merge results/parts/1 results/parts/2 --out results/whole"},
    {"all the shards in a folder", "flipbench merge results/parts --out results/whole"},
    {0},
};

const command merge_command = {
    .name = "merge",
    .words = "DIR...",
    .fewest_words = 1,
    .most_words = SIZE_MAX,
    .summary = "join the shards of a study, and report",
    .description = "Joins runs of one study and one build, names the shards that are missing or "
                   "unfinished, and "
                   "reports. Samples from unlike CPUs get curves of their own.",
    .flags = {flags},
    .examples = examples,
    .run = merge,
};
