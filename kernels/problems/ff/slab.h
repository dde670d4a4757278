/* For `frechet`: reach across a slab, which is a few rows of the diagram, at a cost that follows
 * the border of the free space and not its area. Line j is where Blue is on its vertex j. */
#pragma once

#include "kernels/engines/curves/greedy.h"

/* The reached part of a line, from a share of Red's edge `first` for as long as it stays free,
 * which is into edge `last`. */
typedef struct flip_interval {
    size_t first, last;
    double share;
    size_t pusher; /* the vertex of Blue that set the share, if that is above 0 */
} flip_interval;

typedef struct flip_slab {
    const flip_greedy *greedy; /* for the curves, their boxes and the work */
    double limit;
    size_t line;
    flip_interval *reached, *spare; /* each has room for one interval an edge */
    size_t count;                   /* of `reached` */

    /* Where paths ended: at `wall`, the farthest vertex of Red that stopped one, and below the next
     * line. A guess at the squared distance that would let one on; nothing exact rests on it. */
    size_t wall;
    double wall_guess, guess;
} flip_slab;

/* Both curves must have an edge. On failure pool->failed is set. */
flip_slab flip_slab_make(flip_pool *pool, const flip_greedy *greedy);

/* Starts from the first point of an interval of the line, which must be free. */
void flip_slab_start_at(flip_slab *slab, size_t line, flip_interval start, double limit);

/* Starts from every free point of the line. False if there is none. */
bool flip_slab_start_anywhere(flip_slab *slab, size_t line, double limit);

/* Moves up by one line. False if nothing is reached there, or if it is the last line and Red's end
 * is not; then the line stays. */
bool flip_slab_climb(flip_slab *slab);

/* The value of `frechet`, or its decision, for a greedy motion that is started. If that would cost
 * more than the pruned decider, it gives up and leaves a bound. A failure is left in the pool. */
flip_outcome flip_detours_run(flip_greedy *greedy, flip_pool *pool);
