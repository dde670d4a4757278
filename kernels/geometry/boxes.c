#include "kernels/geometry/boxes.h"

#include <string.h>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

/* Two neighbouring axes. Building boxes is most of a short call, and compilers do not pair up the
 * comparisons by themselves. */
typedef double axis_pair __attribute__((vector_size(2 * sizeof(double))));

FLIP_INLINE axis_pair load_pair(const double *from) {
    axis_pair pair;
    memcpy(&pair, from, sizeof pair);
    return pair;
}

FLIP_INLINE void widen(axis_pair *low, axis_pair *high, axis_pair point) {
#ifdef __SSE2__
    *low = _mm_min_pd(*low, point);
    *high = _mm_max_pd(*high, point);
#else
    *low = (axis_pair){flip_min((*low)[0], point[0]), flip_min((*low)[1], point[1])};
    *high = (axis_pair){flip_max((*high)[0], point[0]), flip_max((*high)[1], point[1])};
#endif
}

/* A box is two points, so this also bounds a run of boxes. An odd last axis shares a pair with the
 * one before it. */
FLIP_INLINE void bound_points(double *box, const double *points, size_t count, size_t dimension) {
    if (dimension == 1) {
        double low = points[0];
        double high = low;
        for (size_t i = 1; i < count; i++) {
            low = flip_min(low, points[i]);
            high = flip_max(high, points[i]);
        }
        box[0] = low;
        box[1] = high;
        return;
    }
    for (size_t next = 0; next < dimension; next += 2) {
        const size_t axis = flip_min_size(next, dimension - 2);
        axis_pair low = load_pair(points + axis);
        axis_pair high = low;
#pragma GCC unroll 8
        for (size_t i = 1; i < count; i++) {
            widen(&low, &high, load_pair(points + i * dimension + axis));
        }
        memcpy(box + axis, &low, sizeof low);
        memcpy(box + dimension + axis, &high, sizeof high);
    }
}

void flip_box_around(double *box, flip_curve curve) {
    bound_points(box, curve.coordinates, curve.count, curve.dimension);
}

FLIP_INLINE void bound_runs_in(double *boxes, flip_curve points, size_t run, size_t overlap,
                               size_t dimension) {
    size_t first = 0;
    for (; first + run + overlap <= points.count; first += run, boxes += 2 * dimension) {
        bound_points(boxes, points.coordinates + first * dimension, run + overlap, dimension);
    }
    if (first < points.count) {
        bound_points(boxes, points.coordinates + first * dimension, points.count - first,
                     dimension);
    }
}

/* Writes a box for each `run` points and the `overlap`, 0 or 1, that follows them. */
FLIP_INLINE void bound_runs(double *boxes, flip_curve points, size_t run, size_t overlap) {
    if (points.dimension == 2) {
        bound_runs_in(boxes, points, run, overlap, 2);
    } else {
        bound_runs_in(boxes, points, run, overlap, points.dimension);
    }
}

flip_boxes flip_boxes_build(flip_pool *pool, flip_curve curve, unsigned leaf_level, bool edges) {
    const size_t dimension = curve.dimension;
    size_t count = flip_boxes_count(curve.count, leaf_level);
    const size_t level_count = 65 - (size_t)__builtin_clzll(count); /* each may round up by a box */
    double *next = FLIP_TAKE(pool, double, (2 * count + level_count) * 2 * dimension);
    if (!next) {
        return (flip_boxes){.dimension = dimension};
    }
    if (edges && leaf_level == 3) { /* the finest in use, whose loop is worth unrolling */
        bound_runs(next, curve, 8, 1);
    } else {
        bound_runs(next, curve, (size_t)1 << leaf_level, edges);
    }
    flip_boxes boxes;
    boxes.dimension = dimension;
    unsigned level = 0;
    for (; level < leaf_level; level++) {
        boxes.levels[level] = NULL;
    }
    for (; count > 1; count = (count + 1) / 2) {
        const flip_curve corners = {next, 2 * count, dimension};
        boxes.levels[level++] = next;
        next += 2 * count * dimension;
        bound_runs(next, corners, 4, 0);
    }
    for (; level < FLIP_BOX_LEVELS; level++) {
        boxes.levels[level] = next;
    }
    return boxes;
}
