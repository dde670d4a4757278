/* Series whose growth changed between two runs. */
#pragma once

#include "harness/analysis/change/comparison.h"

void exponents_compare(arena *memory, series_list base, series_list changed, comparison *found);
