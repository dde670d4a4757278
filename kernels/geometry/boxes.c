#include "kernels/geometry/boxes.h"

/* A box is two points, so this also bounds a run of boxes. */
static void bound_points(double *box, const double *points, size_t count, size_t dimension) {
    for (size_t axis = 0; axis < dimension; axis++) {
        double low = points[axis];
        double high = low;
        for (size_t i = 1; i < count; i++) {
            low = flip_min(low, points[i * dimension + axis]);
            high = flip_max(high, points[i * dimension + axis]);
        }
        box[axis] = low;
        box[dimension + axis] = high;
    }
}

/* Writes a box for each `run` points and the `overlap` that follow them. */
static void bound_runs(double *boxes, flip_curve points, size_t run, size_t overlap) {
    const size_t dimension = points.dimension;
    for (size_t first = 0; first < points.count; first += run, boxes += 2 * dimension) {
        bound_points(boxes, points.coordinates + first * dimension,
                     flip_min_size(run + overlap, points.count - first), dimension);
    }
}

flip_boxes flip_boxes_build(flip_pool *pool, flip_curve curve, unsigned leaf_level, bool edges) {
    const size_t dimension = curve.dimension;
    flip_boxes boxes = {.dimension = dimension};
    size_t count = flip_boxes_count(curve.count, leaf_level);
    double *next = FLIP_TAKE(pool, double, (2 * count + FLIP_BOX_LEVELS) * 2 * dimension);
    if (!next) {
        return boxes;
    }
    bound_runs(next, curve, (size_t)1 << leaf_level, edges);
    boxes.levels[leaf_level] = next;
    for (unsigned level = leaf_level + 1; level < FLIP_BOX_LEVELS; level++) {
        if (count > 1) {
            const flip_curve corners = {next, 2 * count, dimension};
            next += 2 * count * dimension;
            bound_runs(next, corners, 4, 0);
            count = (count + 1) / 2;
        }
        boxes.levels[level] = next;
    }
    return boxes;
}
