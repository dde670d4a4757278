/* Widest paths from all vertices at once, in linear time. */
#pragma once

#include "kernels/base/adjacency.h"
#include "kernels/base/radix_queue.h"

typedef struct flip_spreader {
    flip_graph graph;
    flip_adjacency adjacency;
    flip_radix_queue *queue;
    bool ring; /* edge i joins vertex i to the next, all the way round */
} flip_spreader;

/* On failure pool->failed is set. */
flip_spreader flip_spreader_make(flip_pool *pool, flip_graph graph);

/* Raises each best[v] to the most that any other vertex's figure keeps along a path, where an edge
 * caps it by its width. No figure is negative. Gives the number of entries that it queued. */
size_t flip_spread(const flip_spreader *s, const double *widths, double *best);
