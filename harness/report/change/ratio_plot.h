/* A comparison's ratios and intervals, one series to a row. */
#pragma once

#include "harness/analysis/change/comparison.h"

/* The script, with the data in it, goes beside it as .gp. */
bool ratio_plot_draw(arena *memory, const comparison *found, const char *path, failure *why);
