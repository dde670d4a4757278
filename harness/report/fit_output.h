/* What `flipbench fit` prints. */
#pragma once

#include "harness/analysis/findings.h"

/* `headline` is the measure whose exponent stands for each series. */
json_t *findings_as_json(arena *memory, const findings *found, measure headline);

void findings_print(arena *memory, const findings *found, const judging_rules *rules);

/* Draws the curves into the path, such as a.svg, and their slopes into a_slope.svg. Further lineups
 * go to a_2.svg, a_2_slope.svg and so on. */
bool findings_plot(arena *memory, const findings *found, measure on, const char *path,
                   failure *why);
