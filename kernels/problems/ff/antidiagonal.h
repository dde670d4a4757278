/* A sweeper that cuts its tile into smaller ones, and gives each anti-diagonal of them to OpenMP
 * threads. Like the row sweep, it stops when no path is left. */
#ifndef FLIP_FREESPACE_WAVEFRONT_H
#define FLIP_FREESPACE_WAVEFRONT_H

#include "kernels/engines/freespace/space.h"

typedef struct flip_wavefront {
    flip_sweeper sweeper;
    flip_sweeper *inner;
    size_t width, height; /* of the small tiles */
    int threads;
} flip_wavefront;

/* Shares the front of `inner`, which must be safe on tiles that share no row and no column. */
flip_wavefront flip_wavefront_make(flip_sweeper *inner, size_t width, size_t height, int threads);

#endif
