/* The distance between a point and a segment, in any dimension. Coordinates are a frame's. */
#pragma once

#include "kernels/base/basics.h"

#include <math.h>

/* The segment runs from `start` for `length` along the unit vector. There are no branches, so
 * loops over this vectorise. */
FLIP_INLINE double flip_segment_squared_distance(const double *start, const double *unit,
                                                 double length, const double *point,
                                                 size_t dimension) {
    double along = (point[0] - start[0]) * unit[0];
    for (size_t axis = 1; axis < dimension; axis++) {
        along += (point[axis] - start[axis]) * unit[axis];
    }
    along = flip_min((along + fabs(along)) / 2, length);
    double square = 0;
    for (size_t axis = 0; axis < dimension; axis++) {
        const double rest = point[axis] - start[axis] - along * unit[axis];
        square += rest * rest;
    }
    return square;
}
