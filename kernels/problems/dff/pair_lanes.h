/* Whole tables of short curves, straight from the caller's coordinates. */
#pragma once

#include "kernels/base/isa.h"
#include "kernels/engines/curves/squares.h"

/* Beyond this length, pruning one pair at a time is quicker on smooth curves. */
enum { FLIP_PAIR_LANES = 16, FLIP_LONGEST_IN_LANES = 64 };

/* Whether a table's result, found without a frame, is the square of the value. Squares that
 * overflowed or vanished keep their order against any that did neither. Zero counts only if the
 * curves are large enough to show that nothing vanished. */
FLIP_INLINE bool flip_square_is_plain(double square, flip_curve red, flip_curve blue) {
    const double least = FLIP_SMALLEST_PLAIN_LENGTH * FLIP_SMALLEST_PLAIN_LENGTH;
    if (square > 0) {
        return square >= least && square <= 1 / least;
    }
    const double *middle = blue.coordinates + blue.count / 2 * blue.dimension;
    return flip_point_square(red.coordinates, middle, red.dimension) >= least;
}

/* The values of Red with each of 1 to FLIP_PAIR_LANES curves, none longer than
 * FLIP_LONGEST_IN_LANES. A value is NaN if that pair needs a frame. */
typedef void flip_pair_lanes_solver(flip_curve red, const flip_curve *blues, size_t count,
                                    bool classical, double *values, flip_work *work);
FLIP_SIMD_DECLARE(flip_pair_lanes_solver, flip_pair_lanes);
