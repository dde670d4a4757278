/* Medians, with intervals that assume nothing of the distribution. */
#pragma once

#include "harness/base/arena.h"

typedef struct estimate {
    double middle, low, high;
} estimate;

/* All three take at least one number. */
double *sorted_copy(arena *memory, const double *numbers, size_t count);
double median_of(arena *memory, const double *numbers, size_t count);

/* The interval lies between two order statistics and covers 95% or more. With fewer than six
 * numbers none does, and it is their range, which covers 94% for five. */
estimate estimate_median(arena *memory, const double *numbers, size_t count);
