/* Points in the plane, and the exact orientation test. Coordinates are a frame's. */
#pragma once

#include "kernels/geometry/segment.h"

#include <stdbool.h>

typedef struct flip_point {
    double x, y;
} flip_point;

static inline flip_point flip_point_minus(flip_point a, flip_point b) {
    return (flip_point){a.x - b.x, a.y - b.y};
}

static inline double flip_point_dot(flip_point a, flip_point b) {
    return a.x * b.x + a.y * b.y;
}

static inline double flip_point_cross(flip_point a, flip_point b) {
    return a.x * b.y - a.y * b.x;
}

static inline double flip_point_distance(flip_point a, flip_point b) {
    const flip_point gap = flip_point_minus(a, b);
    return sqrt(flip_point_dot(gap, gap));
}

static inline bool flip_point_same(flip_point a, flip_point b) {
    return a.x == b.x && a.y == b.y;
}

/* By x, then by y: the order of a sweep, in which no edge is upright. */
static inline bool flip_point_precedes(flip_point a, flip_point b) {
    return a.x < b.x || (a.x == b.x && a.y < b.y);
}

static inline flip_point flip_point_between(flip_point a, flip_point b, double share) {
    return share >= 1 ? b : (flip_point){a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)};
}

/* How far along the segment, from 0 to 1, it is nearest to the point. */
static inline double flip_point_share(flip_point point, flip_point a, flip_point b) {
    const flip_point edge = flip_point_minus(b, a);
    const double along = flip_point_dot(flip_point_minus(point, a), edge);
    const double whole = flip_point_dot(edge, edge);
    return along <= 0 ? 0 : along >= whole ? 1 : along / whole;
}

static inline double flip_point_segment_distance(flip_point point, flip_point a, flip_point b) {
    const double length = flip_point_distance(a, b);
    const double unit[] = {length > 0 ? (b.x - a.x) / length : 0,
                           length > 0 ? (b.y - a.y) / length : 0};
    return sqrt(flip_segment_squared_distance((double[]){a.x, a.y}, unit, length,
                                              (double[]){point.x, point.y}, 2));
}

/* Drops coordinates so small that products of their last bits would underflow. */
static inline flip_point flip_point_flush(flip_point point) {
    return (flip_point){fabs(point.x) < 0x1p-400 ? 0 : point.x,
                        fabs(point.y) < 0x1p-400 ? 0 : point.y};
}

__attribute__((const)) double flip_orient_exactly(flip_point a, flip_point b, flip_point c);

/* Positive if c lies left of the line from a to b, negative if right, and 0 if on it.
 * The sign is exact for flushed points. */
static inline double flip_orient(flip_point a, flip_point b, flip_point c) {
    const double left = (b.x - a.x) * (c.y - a.y);
    const double right = (b.y - a.y) * (c.x - a.x);
    const double area = left - right;
    if (__builtin_expect(fabs(area) >= 0x1p-51 * (fabs(left) + fabs(right)), 1)) {
        return area;
    }
    return flip_orient_exactly(a, b, c);
}

/* The sign of flip_orient: safe to multiply, where two areas could underflow. */
static inline int flip_side(flip_point a, flip_point b, flip_point c) {
    const double area = flip_orient(a, b, c);
    return (area > 0) - (area < 0);
}
