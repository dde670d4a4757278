/* Carrying Blue's possible places across one step of Red, at a fixed threshold. */
#pragma once

#include "kernels/base/adjacency.h"
#include "kernels/base/radix_queue.h"
#include "kernels/engines/roam/roam.h"

/* A state is 2 * vertex, before the vertex's blocked interval, or one more: after it, or on a
 * vertex that is never blocked. */
typedef struct flip_roam_arrival {
    double time;
    uint32_t came_from; /* a state */
} flip_roam_arrival;

typedef struct flip_roam_reach {
    flip_graph blue;
    flip_adjacency adjacency;
    flip_radix_queue *queue;
    uint8_t *marks;           /* for each vertex */
    uint32_t *states;         /* room for each state */
    double *earliest;         /* for each state */
    flip_roam_arrival *trail; /* for each state, if the caller wants them; else NULL */
    size_t found; /* the states that the last arrival search listed, each after its came_from */
    uint64_t steps;
} flip_roam_reach;

/* On failure pool->failed is set. */
flip_roam_reach flip_roam_reach_make(flip_pool *pool, flip_graph blue);

/* held[v] is 1 where Blue can be before Red moves, and otherwise 0. */
void flip_roam_hold_starts(const flip_roam *roam, double threshold, uint8_t *held);

/* Takes `held` from the start of a step to its end, and gives the number of vertices held. */
typedef size_t flip_roam_advance(flip_roam_reach *reach, const flip_roam_blocked *blocked,
                                 uint8_t *held);
flip_roam_advance flip_roam_advance_surface, flip_roam_advance_arrival;
