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

/* A gate is a side of a cell that stopped a path. These are squared distances at which some open.
 */
typedef struct flip_gates {
    size_t count;
    double squares[16];
} flip_gates;

typedef struct flip_slab {
    const flip_greedy *greedy; /* for the curves, their boxes and the work */
    double limit;
    size_t line;
    flip_interval *reached, *spare; /* each has room for one interval an edge */
    size_t count;                   /* of `reached` */

    unsigned level; /* of the next leap */

    /* Hints on where paths stopped; nothing exact rests on them. */
    size_t wall;    /* the farthest vertex of Red that stopped one */
    double ceiling; /* only gates that open below this squared distance are noted */
    bool thorough;  /* boxes and leaps pass over fewer of them; needs a ceiling above the limit */
    flip_gates gates;
} flip_slab;

/* Both curves must have an edge. On failure pool->failed is set. */
flip_slab flip_slab_make(flip_pool *pool, const flip_greedy *greedy);

/* Starts from the first point of an interval of the line, which must be free. */
void flip_slab_start_at(flip_slab *slab, size_t line, flip_interval start, double limit);

/* Starts from every free point of the line. False if there is none. */
bool flip_slab_start_anywhere(flip_slab *slab, size_t line, double limit);

/* Moves up by one line, or by more while it stays below `end`. False if nothing is reached on the
 * next line, or if that is the last and Red's end is not; then the line stays. */
bool flip_slab_climb(flip_slab *slab, size_t end);

/* The value of `frechet`, or its decision, for a greedy motion that is started. If that would cost
 * more than the pruned decider, it gives up and leaves a bound. A failure is left in the pool. */
flip_outcome flip_detours_run(flip_greedy *greedy, flip_pool *pool);
