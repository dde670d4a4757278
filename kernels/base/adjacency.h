/* A graph's neighbour lists, in compressed rows. */
#pragma once

#include "kernels/base/pool.h"

typedef struct flip_arc {
    uint32_t to;
    uint32_t edge; /* its index in the graph */
} flip_arc;

/* The arcs out of v are arcs[first[v]] up to arcs[first[v + 1]], in the order of the edges. */
typedef struct flip_adjacency {
    uint32_t *first;
    flip_arc *arcs;
} flip_adjacency;

typedef enum flip_direction { FLIP_BOTH_WAYS, FLIP_FORWARD, FLIP_BACKWARD } flip_direction;

/* On failure pool->failed is set. */
flip_adjacency flip_adjacency_build(flip_pool *pool, flip_graph graph, flip_direction direction);
