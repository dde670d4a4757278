/* A run's derived files, and what the terminal shows of them. */
#pragma once

#include "harness/report/chart/gnuplot.h"

/* Rebuilds the tables, plots and page from run.json and samples.jsonl. Prints the findings, in full
 * or in brief, then the page's path. Plots are always drawn as SVG, and also in `format`.
 *
 * Gives EXIT_FINDING if a claim is refuted or a cell is wrong or crashed, and EXIT_BAD_INPUT with
 * `why` if the folder cannot be read or written.
 * Without gnuplot there is a note, and all but the pictures is still written. */
exit_status report_run(arena *memory, const char *folder, plot_format format, bool brief,
                       failure *why);
