/* The geodesic distance of every vertex from a whole shortest path, in linear time. */
#pragma once

#include "kernels/geometry/tree.h"

/* The trees grow from the path's two ends, and `end` is the guest that stands on the source of
 * `to`. Gives a distance for each node. On failure pool->failed is set. */
const double *flip_path_clearances(flip_pool *pool, const flip_path_tree *from,
                                   const flip_path_tree *to, uint32_t end, uint64_t *steps);
