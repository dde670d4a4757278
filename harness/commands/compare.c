/* flipbench compare: what changed between two runs. */
#include "harness/commands/comparing.h"

static exit_status compare(arena *memory, const arguments *given, failure *why) {
    return compare_runs_and_print(memory, given->words.items[0], given->words.items[1], given, why);
}

static const flag_rule flags[] = {
    {"on", "time|work|instructions", "what the verdicts are about (default time)"},
    {"format", "table|json|markdown", "the output (default table)"},
    {"json", NULL, "the same as --format json"},
    {"plot", "FILE", "draw the ratios as .svg, .png or .pdf, with the script beside it"},
    {0},
};

static const command_example examples[] = {
    {"two runs", "flipbench compare results/old results/new"},
    {"a run with --against, for a pull request",
     "flipbench compare results/pr/base results/pr --format markdown --plot ratios.svg"},
    {"anyone's Google Benchmark files", "flipbench compare old.json new.json --threshold 5%"},
    {0},
};

const command compare_command = {
    .name = "compare",
    .words = "BASE NEW",
    .fewest_words = 2,
    .most_words = 2,
    .summary = "judge what got slower or faster between two runs",
    .description =
        "Takes run folders or Google Benchmark JSON. Each benchmark gets the ratio of new to base, "
        "an interval that allows for how many are compared, and a verdict: slower, faster, same or "
        "inconclusive. Changed answers, exponents, work counts and peak memory are shown too.\n"
        "The status is 1 if a benchmark is slower, fails, or changed its answer. On a shared "
        "machine, "
        "prefer 'flipbench run --against'.",
    .flags = {compare_threshold_flags, flags},
    .examples = examples,
    .run = compare,
};
