/* The kernels of ff-closed, ff-geodesic and sdw-boundary, on an arena. */
#ifndef FLIP_CLOSED_SOLVE_H
#define FLIP_CLOSED_SOLVE_H

#include "kernels/closed/arena.h"
#include "kernels/search/bisection.h"

typedef flip_status flip_arena_solver(flip_pool *pool, const flip_arena *arena,
                                      const flip_request *request, flip_result *result);

/* Bisection over every start if the arena is closed, and over path queries if it is open. */
flip_arena_solver flip_arena_solve_plainly;

/* The lattice's lower bound, confirmed or raised by the surveyed decision. */
flip_arena_solver flip_arena_solve;

/* Vertices are numbered as the arena's are. */
flip_status flip_arena_witness(flip_pool *pool, const flip_arena *arena, double value,
                               flip_witness *witness);

/* A request's threshold in the frame. A positive one stays clear of rounding, so that agents who
 * must meet get a no. */
static inline double flip_arena_threshold(const flip_arena *arena, const flip_request *request) {
    const double scaled = request->threshold * arena->plane.frame.scale;
    return request->threshold > 0 ? flip_max(scaled, FLIP_RESOLUTION) : 0;
}

#endif
