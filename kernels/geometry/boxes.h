/* Bounding boxes of a curve's runs of 2^k vertices, for every k from the leaves' up. */
#pragma once

#include "kernels/base/basics.h"
#include "kernels/base/pool.h"

enum { FLIP_BOX_LEVELS = 64 };

/* A box is its lowest corner and then its highest. Box i of level k holds the vertices from
 * i * 2^k up to (i + 1) * 2^k. Levels above the root repeat it. */
typedef struct flip_boxes {
    size_t dimension;
    const double *levels[FLIP_BOX_LEVELS];
} flip_boxes;

/* With `edges` a box also holds the next vertex, and so every edge that leaves its run.
 * On failure pool->failed is set. */
flip_boxes flip_boxes_build(flip_pool *pool, flip_curve curve, unsigned leaf_level, bool edges);

/* Writes the box of all the vertices. */
void flip_box_around(double *box, flip_curve curve);

/* The number of runs that `count` vertices, at least one, make at a level. */
static inline size_t flip_boxes_count(size_t count, unsigned level) {
    return ((count - 1) >> level) + 1;
}

static inline const double *flip_boxes_at(const flip_boxes *boxes, unsigned level, size_t index) {
    return boxes->levels[level] + 2 * boxes->dimension * index;
}

typedef struct flip_box_bounds {
    double nearest, farthest;
} flip_box_bounds;

/* Bounds the squared distance between points of two boxes. Rounding is monotone, so the bounds
 * hold to the last place for any sum of squares taken in the order of the axes. */
FLIP_INLINE flip_box_bounds flip_corners_bound(const double *a_low, const double *a_high,
                                               const double *b_low, const double *b_high,
                                               size_t dimension) {
    flip_box_bounds bounds = {0, 0};
    for (size_t axis = 0; axis < dimension; axis++) {
        const double lowest = a_low[axis] - b_high[axis];
        const double highest = a_high[axis] - b_low[axis];
        const double gap = flip_max(flip_max(lowest, -highest), 0);
        const double span = flip_max(highest, -lowest);
        bounds.nearest += gap * gap;
        bounds.farthest += span * span;
    }
    return bounds;
}

FLIP_INLINE flip_box_bounds flip_boxes_bound(const double *a, const double *b, size_t dimension) {
    return flip_corners_bound(a, a + dimension, b, b + dimension, dimension);
}
