/* Whether stretches of edges, given in any order, cover all of a network. */
#pragma once

#include "kernels/engines/network/network.h"

/* From `low` to `high`, as distances from the edge's first end. */
typedef struct flip_edge_part {
    uint32_t edge;
    double low, high;
} flip_edge_part;

/* Start from {pool}. On failure the pool has failed, and nothing is covered. */
typedef struct flip_cover {
    flip_pool *pool;
    flip_edge_part *parts;
    size_t count, capacity;
} flip_cover;

void flip_cover_add(flip_cover *cover, flip_edge_part part);

/* Empties the cover too. */
bool flip_cover_is_whole(flip_cover *cover, flip_graph graph);
