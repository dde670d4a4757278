/* A curve on a line as ranks among its distinct coordinates. */
#pragma once

#include "kernels/base/pool.h"

typedef struct flip_ranks {
    size_t count;
    const uint32_t *of_vertex;
    size_t distinct;
    const double *values; /* rising */
} flip_ranks;

/* For fewer than 2^32 vertices. On failure pool->failed is set. */
flip_ranks flip_ranks_find(flip_pool *pool, flip_curve curve);

/* Whether a sample of the curve's coordinates is mostly repeats. */
bool flip_ranks_are_few(flip_curve curve);
