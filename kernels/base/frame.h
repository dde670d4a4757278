/* A frame moves points near the origin and scales them by a power of two, so that their extent is
 * about 1: squares then neither overflow nor vanish, at any scale and offset of the input.
 * The move is exact, so orientation tests and ties are the same in the frame as outside it. */
#pragma once

#include "kernels/base/pool.h"

typedef struct flip_frame {
    size_t dimension;
    const double *origin;
    double scale;  /* a length in the frame is the input's times this */
    double extent; /* the bounding box's diagonal, in the frame; 0 if all points coincide */
} flip_frame;

/* The frame of all the sets, which share one dimension. On failure pool->failed is set. */
flip_frame flip_frame_around(flip_pool *pool, const flip_curve *sets, size_t set_count);

/* A copy in the frame's coordinates, which are within 4 of zero. On failure pool->failed is set. */
flip_curve flip_frame_copy(flip_pool *pool, flip_frame frame, flip_curve points);

static inline double flip_frame_enter(flip_frame frame, size_t axis, double coordinate) {
    return (coordinate - frame.origin[axis]) * frame.scale;
}

static inline double flip_frame_leave(flip_frame frame, size_t axis, double coordinate) {
    return coordinate / frame.scale + frame.origin[axis];
}
