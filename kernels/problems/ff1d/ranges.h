/* The lowest and highest values of a curve, block by block. */
#pragma once

#include "kernels/base/isa.h"

enum { FLIP_LINE_BLOCK = 128 };

typedef struct flip_line_range {
    double low, high;
} flip_line_range;

/* Fills one range for each block, the last of which may be short, and returns the whole range. */
typedef flip_line_range flip_line_ranges_function(const double *values, size_t count,
                                                  flip_line_range *blocks, flip_work *work);
FLIP_SIMD_DECLARE(flip_line_ranges_function, flip_line_ranges);

/* The least that any method must do: read each value once. */
typedef double flip_line_highest_function(const double *values, size_t count, flip_work *work);
FLIP_SIMD_DECLARE(flip_line_highest_function, flip_line_highest);
