/* A graph's parts, cycles and repeated edges. */
#pragma once

#include "kernels/base/pool.h"

/* Refuses a graph of several parts, ignoring direction, and if `acyclic` one with a cycle.
 * `noun` names it in the message. */
flip_status flip_check_connected(flip_graph graph, size_t input, const char *noun, bool acyclic,
                                 flip_fault *fault);

/* copies[e] becomes the first edge with the ends of e, so e is a repeat unless that is e itself.
 * `scratch` has room for two numbers a vertex. */
void flip_find_first_copies(flip_graph graph, bool directed, uint32_t *scratch, uint32_t *copies);
