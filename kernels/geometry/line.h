/* A segment's own coordinates, in which distances along a funnel turn into stretches. */
#pragma once

#include "kernels/geometry/sight.h"

#include <float.h>

typedef struct flip_axis {
    flip_point origin, unit; /* the unit is zero if the length is */
    double length;
} flip_axis;

static inline flip_axis flip_axis_of(flip_point from, flip_point to) {
    const double length = flip_point_distance(from, to);
    const double inverse = length > 0 ? 1 / length : 0;
    return (flip_axis){from, {(to.x - from.x) * inverse, (to.y - from.y) * inverse}, length};
}

/* A vector as its parts along the axis and to the left of it. */
static inline flip_point flip_axis_turn(flip_axis axis, flip_point vector) {
    return (flip_point){flip_point_dot(axis.unit, vector), flip_point_cross(axis.unit, vector)};
}

static inline flip_point flip_axis_place(flip_axis axis, flip_point point) {
    return flip_axis_turn(axis, flip_point_minus(point, axis.origin));
}

static inline double flip_half_chord(double radius, double height) {
    return sqrt(flip_max((radius - height) * (radius + height), 0));
}

/* Where the axis enters a disc, as a share of its length. */
static inline double flip_axis_entry(flip_axis axis, flip_point centre, double radius) {
    const flip_point place = flip_axis_place(axis, centre);
    return (place.x - flip_half_chord(radius, place.y)) / axis.length;
}

/* For a funnel's edge from `corner` to `next`: whether the axis enters the disc round the corner
 * at a point that `next` hides from it. `early` says that the edge's chain leads to the origin. */
static inline bool flip_axis_entry_is_hidden(flip_axis axis, flip_point corner, flip_point next,
                                             double radius, bool early) {
    const double height = flip_axis_place(axis, corner).y;
    const flip_point edge = flip_axis_turn(axis, flip_point_minus(next, corner));
    const double lead = (edge.y * flip_half_chord(radius, height) - edge.x * height) * edge.y;
    return early ? lead > 0 : lead < 0 && edge.x < 0;
}

/* Makes rounded bounds agree with what is known of the ends, so that neighbours agree too. */
static inline flip_stretch flip_stretch_settle(flip_stretch rough, bool holds_0, bool holds_1) {
    const double low = flip_min(flip_max(rough.low, 0), 1 - DBL_EPSILON / 2);
    const double high = flip_max(flip_min(rough.high, 1), DBL_MIN);
    if (!holds_0 && !holds_1 && !(rough.low <= rough.high && low <= high)) {
        return FLIP_NO_STRETCH;
    }
    return (flip_stretch){holds_0 ? -INFINITY : low, holds_1 ? INFINITY : high};
}

/* An ancestor to try before the parent. */
static inline uint32_t flip_path_tree_leap(const flip_path_tree *tree, uint32_t node) {
    return tree->jumps ? tree->jumps[node] : tree->nodes[node].parent;
}
