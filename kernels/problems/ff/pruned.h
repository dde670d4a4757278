/* The pruned sweeper: it opens only the blocks of cells that can change the front. */
#ifndef FLIP_FREESPACE_PRUNED_H
#define FLIP_FREESPACE_PRUNED_H

#include "kernels/geometry/boxes.h"
#include "kernels/problems/ff/simd.h"

typedef struct flip_pruned_sweeper {
    flip_sweeper sweeper;
    flip_simd_sweeper leaves;
    flip_boxes red, blue;
} flip_pruned_sweeper;

/* Tiles that share no row and no column may advance at once. On failure pool->failed is set. */
flip_pruned_sweeper flip_pruned_sweeper_make(flip_pool *pool, flip_euclidean *metric);

#endif
