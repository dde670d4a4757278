/* Slopes on logarithmic axes, read from the points alone. They check what a fitted curve says. */
#pragma once

#include "harness/analysis/growth/points.h"

/* Real caches bend a curve steeply for up to three doublings in a row, so growth must last for
 * four. */
enum { LASTING_SPAN = 16 };

/* With two standard errors each way, once `overhead` is taken off. NaN if that leaves no cost. */
estimate slope_between(cost_point from, cost_point to, double overhead);

/* The index of the largest size that is at most about 1 / `span` of the one at `last`, or 0. */
size_t point_below(point_list points, size_t last, double span);

/* The highest slope that every doubling over the last `span` of the sizes may have kept up. */
double slope_that_stays(point_list points, double span, double overhead);

/* The lowest slope that the last two doublings may have, even if the largest size is just slow. */
double slope_at_end(point_list points);
