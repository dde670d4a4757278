/* Two curves as the quick stages of `pruned` and `auto` see them: in the caller's own coordinates,
 * with boxes that are built only when a call gets past the end points.
 *
 * No frame is needed while squares neither overflow nor vanish. A frame only subtracts exactly and
 * scales by a power of two, so a distance is the same double with it and without. */
#pragma once

#include "kernels/engines/curves/squares.h"
#include "kernels/geometry/boxes.h"

#include <flip_curves.h>

enum { FLIP_LEAF_LEVEL = 3, FLIP_LEAF = 1 << FLIP_LEAF_LEVEL };

/* The first call to need the boxes leaves them here for all threads. Start from {0}. */
typedef _Atomic(struct flip_kept_boxes *) flip_box_store;

struct flip_prepared {
    flip_curve curve;
    flip_box_store *store; /* NULL if the curve serves one call only */
};

/* Boxes of runs of edges, from FLIP_LEAF_LEVEL up. They come from the store, or else from the pool.
 * On failure it gives NULL, and pool->failed is set. */
const flip_boxes *flip_prepared_boxes(const flip_prepared *prepared, flip_pool *pool);

void flip_box_store_empty(flip_box_store *store);

typedef struct flip_curve_pair {
    flip_prepared red, blue;
    bool classical;
} flip_curve_pair;

static inline flip_curve_pair flip_curve_pair_of(const flip_instance *instance, bool classical) {
    return (flip_curve_pair){
        {instance->inputs[0].curve, NULL}, {instance->inputs[1].curve, NULL}, classical};
}

/* The squared distance of the first or the last vertices, whichever binds. No motion beats it. */
FLIP_INLINE double flip_ends_square(flip_curve red, flip_curve blue, bool classical,
                                    size_t dimension) {
    const double first = flip_point_square(red.coordinates, blue.coordinates, dimension);
    const double last =
        flip_point_square(red.coordinates + (red.count - 1) * dimension,
                          blue.coordinates + (blue.count - 1) * dimension, dimension);
    return classical ? flip_max(first, last) : flip_min(first, last);
}

/* Whether the end points alone say no. Near ties, which rounding could turn, are left open. */
FLIP_INLINE bool flip_ends_refute(flip_curve red, flip_curve blue, bool classical,
                                  double threshold) {
    const double ends = red.dimension == 2 ? flip_ends_square(red, blue, classical, 2)
                                           : flip_ends_square(red, blue, classical, red.dimension);
    const double limit = threshold * threshold;
    return threshold > FLIP_SMALLEST_PLAIN_LENGTH &&
           (classical ? ends > limit * (1 + 0x1p-40) : ends < limit * (1 - 0x1p-40));
}
