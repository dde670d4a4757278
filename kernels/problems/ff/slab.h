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

    unsigned level; /* of the next leap */

    /* The farthest vertex of Red that has stopped a path, and in which row it came nearest to
     * letting one by, at what squared distance. Nothing exact rests on these. */
    size_t wall, wall_row;
    double wall_square;
} flip_slab;

/* Both curves must have an edge. On failure pool->failed is set. */
flip_slab flip_slab_make(flip_pool *pool, const flip_greedy *greedy);

/* Starts from the first point of an interval of the line, which must be free. */
void flip_slab_start_at(flip_slab *slab, size_t line, flip_interval start, double limit);

/* Starts from every free point of the line. False if there is none. */
bool flip_slab_start_anywhere(flip_slab *slab, size_t line, double limit);

/* Moves up by one line, or by more while it stays below `end`. False if nothing is reached on the
 * next line, or if that is the last and Red's end is not; then the line stays, and each interval
 * runs on to the last cell that its paths entered. */
bool flip_slab_climb(flip_slab *slab, size_t end);

/* After a failed climb: a guess at the squared distance that would take a path on to line `end`. */
double flip_slab_guess(const flip_slab *slab, size_t end);

/* The value of `frechet`, or its decision, for a greedy motion that is started. If that would cost
 * more than the pruned decider, it gives up and leaves a bound. A failure is left in the pool. */
flip_outcome flip_detours_run(flip_greedy *greedy, flip_pool *pool);

FLIP_INLINE double flip_within_edge(double share) {
    return flip_min(flip_max(share, 0), 1);
}

/* The squared distance at which one agent, moving forward on an edge, can be near to `later` after
 * it has been near to `earlier`, which may be NULL. */
FLIP_INLINE double flip_opening_square(const double *edge, const double *earlier,
                                       const double *later, size_t dimension) {
    const double alone = flip_edge_square(edge, later, dimension);
    if (!earlier) {
        return alone;
    }
    const flip_projection before = flip_edge_project(edge, earlier, dimension);
    const flip_projection after = flip_edge_project(edge, later, dimension);
    if (!(before.along > after.along)) {
        return alone;
    }
    double tilt = 0; /* the difference of their squares from the edge's start */
    for (size_t axis = 0; axis < dimension; axis++) {
        tilt += (earlier[axis] - later[axis]) *
                ((earlier[axis] - edge[axis]) + (later[axis] - edge[axis]));
    }
    const double bisector = tilt / (2 * (before.along - after.along));
    const double share = flip_within_edge(
        flip_min(flip_max(bisector, after.along / after.length), before.along / before.length));
    return flip_max(flip_share_square(edge, share, earlier, dimension),
                    flip_share_square(edge, share, later, dimension));
}
