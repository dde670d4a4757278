/* A comparison's ratios and intervals, one benchmark to a row. */
#ifndef PLOTS_RATIO_PLOT_H
#define PLOTS_RATIO_PLOT_H

#include "harness/compare/comparison.h"

/* The path ends in .svg, .pdf or .png. The script, with the data in it, goes beside it as .gp. */
bool ratio_plot_draw(arena *memory, const comparison *found, const char *path, failure *why);

#endif
