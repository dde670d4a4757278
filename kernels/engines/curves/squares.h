/* Squared distances straight from coordinates, in any dimension, with no root and nothing prepared.
 * Pass the dimension as a constant where it matters. Squares are summed in the order of the axes,
 * as in the discrete table and in flip_boxes_bound. */
#pragma once

#include "kernels/geometry/boxes.h"

/* With an extent between these, no square that could matter overflows or vanishes. */
#define FLIP_SMALLEST_PLAIN_LENGTH 0x1p-200
#define FLIP_LARGEST_PLAIN_LENGTH 0x1p200

FLIP_INLINE double flip_point_square(const double *a, const double *b, size_t dimension) {
    double sum = (a[0] - b[0]) * (a[0] - b[0]);
    for (size_t axis = 1; axis < dimension; axis++) {
        sum += (a[axis] - b[axis]) * (a[axis] - b[axis]);
    }
    return sum;
}

/* An edge is given by its first vertex, which the second follows in memory. The perpendicular from
 * a point meets its line at the share along / length. */
typedef struct flip_projection {
    double along, length; /* each times the edge's length */
} flip_projection;

FLIP_INLINE flip_projection flip_edge_project(const double *edge, const double *point,
                                              size_t dimension) {
    const double first = edge[dimension] - edge[0];
    flip_projection foot = {(point[0] - edge[0]) * first, first * first};
    for (size_t axis = 1; axis < dimension; axis++) {
        const double step = edge[dimension + axis] - edge[axis];
        foot.along += (point[axis] - edge[axis]) * step;
        foot.length += step * step;
    }
    return foot;
}

/* From a point to the place at a share of the edge. Differences come first, so offsets cancel. */
FLIP_INLINE double flip_share_square(const double *edge, double share, const double *point,
                                     size_t dimension) {
    double sum = 0;
    for (size_t axis = 0; axis < dimension; axis++) {
        const double rise =
            point[axis] - edge[axis] - share * (edge[dimension + axis] - edge[axis]);
        sum += rise * rise;
    }
    return sum;
}

FLIP_INLINE double flip_edge_square(const double *edge, const double *point, size_t dimension) {
    const flip_projection foot = flip_edge_project(edge, point, dimension);
    if (foot.along > 0 && foot.along < foot.length) {
        return flip_share_square(edge, foot.along / foot.length, point, dimension);
    }
    return flip_point_square(foot.along > 0 ? edge + dimension : edge, point, dimension);
}
