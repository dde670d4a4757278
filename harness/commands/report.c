/* flipbench report: rebuilds a run's derived files. */
#include "harness/report/report.h"
#include "harness/commands/cli/command.h"

static exit_status report(arena *memory, const arguments *given, failure *why) {
    size_t format = PLOT_SVG;
    if (!argument_choice(memory, given, "format", PLOT_FORMAT_NAMES, &format, why)) {
        return EXIT_BAD_INPUT;
    }
    return report_run(memory, given->words.items[0], (plot_format)format,
                      argument_switch(given, "brief"), why);
}

const command report_command = {
    .name = "report",
    .words = "DIR",
    .fewest_words = 1,
    .most_words = 1,
    .summary = "rebuild a run's page, plots and tables",
    .description =
        "Rebuilds all derived files from run.json and samples.jsonl, and prints the times and "
        "verdicts. index.html is one page that needs no other file. Each plot has its gnuplot "
        "script and data beside it. summary.csv has every cell, and verdicts.md, verdicts.tex and "
        "verdicts.csv have the verdict table. A refuted claim, or a wrong or crashed cell, gives "
        "status 1.",
    .flags = {(const flag_rule[]){
        {"format", "svg|pdf|png", "draw the plots in this format too"},
        {"brief", NULL, "print only the verdicts and contests that the study asks for"},
        {0}}},
    .examples = (const command_example[]){{"rebuild the page", "flipbench report results/demo"},
                                          {"plots for a paper",
                                           "flipbench report results/demo --format pdf"},
                                          {0}},
    .run = report,
};
