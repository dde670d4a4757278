/* The first step of a comparison: the benchmarks that both sides have, each by itself. */
#pragma once

#include "harness/analysis/change/comparison.h"

/* Takes `chosen` and `paired` set. Fills the rows, the series' names and rows, and what was added
 * or is gone. */
void rows_compare(arena *memory, const compared_side *base_side, const compared_side *changed_side,
                  comparison *found);

/* An interval of the kind that the comparison calls for, as one of `family`. */
estimate comparison_interval(const comparison *found, log_mean difference, size_t family);
