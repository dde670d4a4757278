/* The checks of a graph's shape that trees, graphs and networks share. */
#ifndef FLIP_BASE_GRAPH_H
#define FLIP_BASE_GRAPH_H

#include "kernels/base/pool.h"

/* Refuses a graph of several parts, ignoring direction, and if `acyclic` one with a cycle.
 * `noun` names it in the message. */
flip_status flip_check_connected(flip_graph graph, size_t input, const char *noun, bool acyclic,
                                 flip_fault *fault);

/* The first place at which the walk neither stays nor follows an edge, or 0 if there is none.
 * On failure pool->failed is set. */
size_t flip_first_false_step(flip_pool *pool, flip_graph graph, flip_walk walk, bool directed);

#endif
