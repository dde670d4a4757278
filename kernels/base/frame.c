#include "kernels/base/frame.h"

#include "kernels/base/basics.h"

#include <float.h>
#include <math.h>

typedef struct range {
    double low, high;
} range;

static range range_of_axis(const flip_curve *sets, size_t set_count, size_t axis) {
    range all = {INFINITY, -INFINITY};
    for (size_t set = 0; set < set_count; set++) {
        const flip_curve points = sets[set];
        for (size_t i = 0; i < points.count; i++) {
            all.low = flip_min(all.low, points.coordinates[i * points.dimension + axis]);
            all.high = flip_max(all.high, points.coordinates[i * points.dimension + axis]);
        }
    }
    return all;
}

/* Numbers within a factor of two subtract exactly (Sterbenz). Any other range already lies within
 * twice its width of zero. */
static double exact_origin(range axis) {
    if (axis.low > 0 && axis.high <= 2 * axis.low) {
        return axis.low;
    }
    return axis.high < 0 && axis.low >= 2 * axis.high ? axis.high : 0;
}

flip_frame flip_frame_around(flip_pool *pool, const flip_curve *sets, size_t set_count) {
    const size_t dimension = sets[0].dimension;
    double *origin = FLIP_TAKE(pool, double, dimension);
    if (!origin) {
        return (flip_frame){0};
    }
    double extent = 0;
    for (size_t axis = 0; axis < dimension; axis++) {
        const range all = range_of_axis(sets, set_count, axis);
        origin[axis] = exact_origin(all);
        extent = hypot(extent, all.high - all.low);
    }
    const double scale = extent > 0 ? ldexp(1, -ilogb(flip_max(extent, DBL_MIN))) : 1;
    return (flip_frame){dimension, origin, scale, extent * scale};
}

flip_curve flip_frame_copy(flip_pool *pool, flip_frame frame, flip_curve points) {
    double *copy = FLIP_TAKE(pool, double, points.count *points.dimension);
    if (!copy || !frame.origin) {
        return (flip_curve){0};
    }
    for (size_t i = 0; i < points.count; i++) {
        for (size_t axis = 0; axis < points.dimension; axis++) {
            const size_t at = i * points.dimension + axis;
            copy[at] = flip_frame_enter(frame, axis, points.coordinates[at]);
        }
    }
    return (flip_curve){copy, points.count, points.dimension};
}
