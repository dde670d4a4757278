/* A value may be a little high, so the search for a witness gives way by more and more of the
 * tolerance, until a motion is found. */
#pragma once

#include <flip.h>

enum { FLIP_WITNESS_ATTEMPTS = 3 };

static inline double flip_witness_threshold(double value, double extent, size_t attempt) {
    const double shares[FLIP_WITNESS_ATTEMPTS] = {1e-3, 0.25, 1};
    return value - shares[attempt] * FLIP_TOLERANCE * extent;
}
