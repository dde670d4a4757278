/* Evasion on a network in the geodesic metric. The free part of a cell is convex and may touch no
 * corner, so Blue's places are edges, not vertices. */
#pragma once

#include "kernels/engines/network/network.h"

/* Red goes along `edge` from one vertex to the other, at times from 0 to its length. */
typedef struct flip_leg {
    uint32_t edge, from, to;
    double length;
    const double *before, *after; /* the distances of all vertices from Red's two ends */
} flip_leg;

typedef struct flip_pursuit {
    flip_frame frame;
    flip_network network;
    flip_walk red;       /* without its pauses */
    const double *table; /* the distances from Red's vertices, if they fit in memory */
    uint32_t *row_of;    /* for each vertex that Red visits: its row of the table */
    double *rows[2];     /* without a table, the last two rows; */
    size_t row_steps[2]; /* and the steps that they belong to */
    flip_radix_queue *queue;
    uint32_t *stack;
    /* What the last step found: when Blue first stands on each vertex and by which edge it came,
     * and from which vertex it entered each edge. */
    double *arrivals;
    uint32_t *came_by, *came_from;
    uint8_t *held; /* for decisions */
    flip_work *work;
} flip_pursuit;

/* In came_from: Blue was on the edge before the step, or is never on it. */
#define FLIP_WAS_THERE (UINT32_MAX - 1)
#define FLIP_NEVER_THERE UINT32_MAX

/* On failure pool->failed is set. */
flip_pursuit flip_pursuit_make(flip_pool *pool, const flip_instance *instance,
                               const flip_request *request, flip_work *work);

/* The distances from Red's vertex `step`, and its leg to there. They last until the next call. */
const double *flip_pursuit_distances(flip_pursuit *pursuit, size_t step);
flip_leg flip_pursuit_leg(flip_pursuit *pursuit, size_t step);

/* held[e] says whether Blue can be on edge e when Red is on its vertex `step`. Step 0 ignores what
 * was held before. False if no place is left. */
bool flip_pursuit_advance(flip_pursuit *pursuit, double threshold, size_t step, uint8_t *held);

/* A flip_decision, whose context is a flip_pursuit. */
bool flip_pursuit_decide(void *context, double threshold);
