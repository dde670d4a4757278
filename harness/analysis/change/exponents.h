/* Series whose growth changed between two runs. */
#ifndef HARNESS_ANALYSIS_CHANGE_EXPONENTS_H
#define HARNESS_ANALYSIS_CHANGE_EXPONENTS_H

#include "harness/analysis/change/comparison.h"

void exponents_compare(arena *memory, series_list base, series_list changed, comparison *found);

#endif
