/* The shortest paths from a source to the two ends of a diagonal, from where they part. */
#pragma once

#include "kernels/geometry/polygon.h"

/* nodes[low] is the diagonal's left end, seen from the source, and nodes[high] its right end. */
typedef struct flip_funnel {
    uint32_t *nodes;
    uint32_t low, apex, high;
    const flip_point *points;
    const flip_point *source;
    uint32_t root; /* the source's node */
} flip_funnel;

/* An array of this size holds every funnel that grows from its middle. */
static inline size_t flip_funnel_room(const flip_polygon *polygon) {
    return 2 * (size_t)polygon->count;
}

static inline uint32_t flip_next_corner(uint32_t corner) {
    return corner == 2 ? 0 : corner + 1;
}

static inline uint32_t flip_previous_corner(uint32_t corner) {
    return corner == 0 ? 2 : corner - 1;
}

/* The funnel to the side of the source's own triangle that faces a corner. */
static inline void flip_funnel_open(flip_funnel *funnel, const flip_polygon *polygon,
                                    const flip_triangle *triangle, uint32_t corner) {
    funnel->apex = polygon->count;
    funnel->low = funnel->apex - 1;
    funnel->high = funnel->apex + 1;
    funnel->nodes[funnel->low] = triangle->corners[flip_previous_corner(corner)];
    funnel->nodes[funnel->apex] = funnel->root;
    funnel->nodes[funnel->high] = triangle->corners[flip_next_corner(corner)];
}

FLIP_INLINE flip_point flip_funnel_point(const flip_funnel *funnel, uint32_t index) {
    const uint32_t node = funnel->nodes[index];
    return *(node == funnel->root ? funnel->source : &funnel->points[node]);
}

/* Whether the path to a point beyond the diagonal leaves the funnel at `index` or left of it.
 * A path that only grazes a vertex leaves nearer to the apex. */
FLIP_INLINE bool flip_funnel_leaves_by(const flip_funnel *funnel, uint32_t index, flip_point to) {
    const double area =
        flip_orient(flip_funnel_point(funnel, index), flip_funnel_point(funnel, index + 1), to);
    return (area < 0) == (index < funnel->apex);
}
