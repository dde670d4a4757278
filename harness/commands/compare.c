/* flipbench compare: what changed between two runs. */
#include "harness/commands/comparing.h"

static exit_status compare(arena *memory, const arguments *given, failure *why) {
    const string_list base = argument_all(memory, given, "base");
    const string_list changed = argument_all(memory, given, "new");
    if (given->words.count == 2 && base.count + changed.count == 0) {
        return compare_runs_and_print(memory, given->words.items[0], given->words.items[1], given,
                                      why);
    }
    if (given->words.count > 0 || base.count == 0 || changed.count == 0) {
        fail_with(why, "compare needs BASE NEW, or else --base FILE... --new FILE...");
        return EXIT_BAD_INPUT;
    }
    return compare_sides_and_print(memory, base, changed, given, why);
}

static const flag_rule flags[] = {
    {"base", "FILE...", "several runs in place of BASE; a folder of runs does the same"},
    {"new", "FILE...", "and in place of NEW"},
    {"filter", "PATTERN", "only the benchmarks whose names match this regular expression"},
    {"strict", NULL, "give status 1 unless everything is shown to be no slower"},
    {"plot", "FILE", "draw the ratios as .svg, .png or .pdf, with the script beside it"},
    {0},
};

static const command_example examples[] = {
    {"two runs", "flipbench compare results/old results/new"},
    {"a run with --against, for a pull request",
     "flipbench compare results/pr/base results/pr --format markdown --plot ratios.svg"},
    {"anyone's Google Benchmark files", "flipbench compare old.json new.json --threshold 5%"},
    {"several runs a side, on a busy machine",
     "flipbench compare --base old-*.json --new new-*.json --on cpu"},
    {0},
};

const command compare_command = {
    .name = "compare",
    .words = "BASE NEW",
    .most_words = 2,
    .summary = "judge what got slower or faster between two runs",
    .description = "Takes run folders, or any timings that 'flipbench fit' reads. Each series gets "
                   "the ratio of new to base "
                   "over all its sizes, an interval that allows for how many are compared, and a "
                   "verdict: slower, faster, "
                   "same or inconclusive. Each size has a row too, with changed answers, work "
                   "counts and peak memory.\n"
                   "The status is 1 if a series is slower, or a benchmark fails or changed its "
                   "answer. On a shared "
                   "machine, prefer 'flipbench run --against'.",
    .flags = {compare_threshold_flags, compare_output_flags, flags},
    .examples = examples,
    .run = compare,
};
