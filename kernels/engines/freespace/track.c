#include "kernels/engines/freespace/track.h"

#include "kernels/geometry/segment.h"

#define SHORTEST_EDGE 0x1p-200

double flip_squared_gap(const double *a, const double *b, size_t dimension) {
    double sum = 0;
    for (size_t axis = 0; axis < dimension; axis++) {
        sum += (a[axis] - b[axis]) * (a[axis] - b[axis]);
    }
    return sum;
}

/* Gives the edge's length. */
static double aim(const double *start, size_t dimension, double *direction) {
    const double *end = start + dimension;
    const double length = sqrt(flip_squared_gap(start, end, dimension));
    for (size_t axis = 0; axis < dimension; axis++) {
        direction[axis] = length < SHORTEST_EDGE ? axis == 0 : (end[axis] - start[axis]) / length;
    }
    return flip_max(length, SHORTEST_EDGE);
}

flip_track flip_track_make(flip_pool *pool, flip_frame frame, flip_curve curve, bool closed) {
    const size_t edges = closed || curve.count == 1 ? curve.count : curve.count - 1;
    const size_t dimension = flip_max_size(curve.dimension, 2);
    double *points = FLIP_TAKE(pool, double, (edges + 1) * dimension);
    double *directions = FLIP_TAKE(pool, double, dimension *edges);
    double *lengths = FLIP_TAKE(pool, double, 2 * edges);
    if (pool->failed) {
        return (flip_track){0};
    }
    for (size_t i = 0; i <= edges; i++) {
        const double *vertex = curve.coordinates + (i < curve.count ? i : 0) * curve.dimension;
        for (size_t axis = 0; axis < dimension; axis++) {
            points[i * dimension + axis] =
                axis < curve.dimension ? flip_frame_enter(frame, axis, vertex[axis]) : 0;
        }
    }
    for (size_t i = 0; i < edges; i++) {
        lengths[i] = aim(points + i * dimension, dimension, directions + i * dimension);
        lengths[edges + i] = 1 / lengths[i];
    }
    return (flip_track){edges, dimension, points, directions, lengths, lengths + edges};
}

double flip_track_distance(const flip_track *track, size_t edge, const double *point) {
    return sqrt(flip_segment_squared_distance(flip_track_point(track, edge),
                                              flip_track_direction(track, edge),
                                              track->lengths[edge], point, track->dimension));
}
