/* Choosing sizes while measuring, so that a run fits its time. */
#pragma once

#include "harness/run/runner.h"

/* Shortens samples and time-outs, and if need be takes fewer rounds, so that every series that
 * grows can reach several sizes. What the command line sets is left alone. */
void ladder_fit_parts(study *whole, const plan *cells, size_t side_count);

/* The first round of the parts that grow. Each series climbs its ladder, the one that has had the
 * least time next, for as long as all rounds of all cells will fit. */
void ladder_climb(runner *run);
