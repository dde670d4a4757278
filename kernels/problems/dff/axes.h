/* What rows_simd.c and antidiagonal_simd.c share: curves with their axes apart, so that a vector of
 * scores comes from plain loads, and a loop for each small dimension and each sign. */
#pragma once

#include "kernels/problems/dff/sums.h"
#include "kernels/problems/dff/table.h"

enum { FLIP_CACHE_LINE = 8 }; /* in doubles */

/* Axis after axis, each with a vector of zeros before and after it. */
typedef struct flip_axes {
    const double *at;
    size_t count, stride;
} flip_axes;

/* On failure pool->failed is set. */
static inline flip_axes flip_axes_of(flip_pool *pool, flip_curve curve, bool reversed) {
    const size_t stride = (curve.count / FLIP_CACHE_LINE + 2) * FLIP_CACHE_LINE;
    double *at = FLIP_TAKE_ZEROS(pool, double, (FLIP_CACHE_LINE + stride * curve.dimension));
    for (size_t i = 0; at && i < curve.count; i++) {
        const double *vertex =
            curve.coordinates + (reversed ? curve.count - 1 - i : i) * curve.dimension;
        for (size_t axis = 0; axis < curve.dimension; axis++) {
            at[FLIP_CACHE_LINE + axis * stride + i] = vertex[axis];
        }
    }
    return (flip_axes){at ? at + FLIP_CACHE_LINE : NULL, curve.count, stride};
}

/* Of a vector of Blue's vertices with as many of Red's, or with `one_row` all with the same. */
FLIP_INLINE vec flip_axes_scores(flip_axes red, size_t row, bool one_row, flip_axes blue,
                                 ptrdiff_t column, size_t dimension, bool classical) {
    vec sum = {0};
    for (size_t axis = 0; axis < dimension; axis++) {
        const double *own = red.at + axis * red.stride + row;
        const vec from = one_row ? vec_splat(*own) : load_once(own);
        const vec to = vec_load(blue.at + axis * blue.stride + column);
        const vec gap = axis == 0 ? add_on_multiplier(from, -1, to) : from - to;
        sum = axis == 0 ? gap * gap : add_on_multiplier(sum, 1, gap * gap);
    }
    return classical ? -sum : sum;
}

/* Calls an inline function with the table's dimension and sign as its last two arguments. */
#define FLIP_SPECIALISED(table, function, ...)                                                     \
    ((table)->sign < 0 ? FLIP_BY_DIMENSION((table)->red.dimension, true, function, __VA_ARGS__)    \
                       : FLIP_BY_DIMENSION((table)->red.dimension, false, function, __VA_ARGS__))
#define FLIP_BY_DIMENSION(dimension, classical, function, ...)                                     \
    ((dimension) == 1   ? function(__VA_ARGS__, 1, classical)                                      \
     : (dimension) == 2 ? function(__VA_ARGS__, 2, classical)                                      \
     : (dimension) == 3 ? function(__VA_ARGS__, 3, classical)                                      \
                        : function(__VA_ARGS__, dimension, classical))
