/* Is there a monotone loop once round the torus? Any such loop meets the line where Red is on its
 * vertex 0, so it is a path from a start (0, s) to (n, s + m) in the diagram drawn twice as high.
 */
#ifndef FLIP_CLOSED_LOOPS_H
#define FLIP_CLOSED_LOOPS_H

#include "kernels/closed/lattice.h"

typedef struct flip_starts {
    flip_space doubled;
    flip_gauge *gauge;
    flip_row_sweeper rows;
    flip_span *sides; /* the near part of each wall on that line */
    flip_work *work;
} flip_starts;

/* On failure pool->failed is set. */
flip_starts *flip_starts_make(flip_pool *pool, flip_gauge *gauge, flip_work *work);

/* Both decisions take a positive threshold. */
bool flip_starts_decide(flip_starts *starts, double threshold);

/* Gives the starts of some loops, drawn at random from those that it meets. Says no on failure. */
bool flip_pointers_decide(flip_crew *crew, double threshold, flip_rivals *rivals);

#endif
