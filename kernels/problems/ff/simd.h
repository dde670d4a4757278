/* The Euclidean metric for vectors of cells: tracks laid out for it, and the SIMD sweeper. */
#pragma once

#include "kernels/base/isa.h"
#include "kernels/engines/freespace/euclidean.h"

/* As many entries as the widest vector has. */
enum { FLIP_LANE_PADDING = 8 };

/* A track as one array for each field, `stride` apart: lengths, their inverses, and then a
 * coordinate and a direction for each axis. Entry i belongs to vertex i and the edge that leaves
 * it; if reversed, that is entry -i. Each array is padded with zeros at both ends. */
typedef struct flip_lane_track {
    const double *fields;
    ptrdiff_t stride;
    size_t dimension;
} flip_lane_track;

/* On failure pool->failed is set. */
flip_lane_track flip_lane_track_make(flip_pool *pool, const flip_track *track, bool reversed);

typedef struct flip_simd_sweeper {
    flip_sweeper sweeper;
    flip_lane_track red, blue;
    bool skips; /* passes over the strips, and their first cells, that no path enters */
} flip_simd_sweeper;

/* Tiles that share no row and no column may advance at once. On failure pool->failed is set. */
flip_simd_sweeper flip_simd_sweeper_make(flip_pool *pool, flip_euclidean *metric);

FLIP_SIMD_DECLARE(flip_advance, flip_advance_by_strips);
