/* A comparison's ratios and intervals, one series to a row. */
#pragma once

#include "harness/analysis/change/comparison.h"
#include "harness/report/chart/gnuplot.h"

/* By the ending, which must be .svg, .pdf or .png. */
bool ratio_plot_format(arena *memory, const char *path, plot_format *format, failure *why);

/* The script, with the data in it, goes beside it as .gp. */
bool ratio_plot_draw(arena *memory, const comparison *found, const char *path, failure *why);
