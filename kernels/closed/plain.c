/* The plain kernels: bisection over a decision that uses the engine's row sweep as it is. */
#include "kernels/closed/gauges.h"
#include "kernels/closed/loops.h"
#include "kernels/closed/solve.h"

typedef struct plain_decider {
    flip_starts *starts; /* NULL if the curves are open */
    flip_row_sweeper rows;
    flip_work *work;
} plain_decider;

static bool decide(void *context, double threshold) {
    plain_decider *decider = context;
    return decider->starts ? flip_starts_decide(decider->starts, threshold)
                           : flip_sweeper_decide(&decider->rows.sweeper, threshold, decider->work);
}

flip_status flip_arena_solve_plainly(flip_pool *pool, const flip_arena *arena,
                                     const flip_request *request, flip_result *result) {
    flip_gauge *gauge =
        arena->closed ? flip_gauge_make(pool, arena) : flip_query_gauge_make(pool, arena);
    plain_decider decider = {.work = &result->work};
    if (arena->closed) {
        decider.starts = flip_starts_make(pool, gauge, &result->work);
    } else if (gauge) {
        decider.rows = flip_row_sweeper_make(pool, gauge->space);
    }
    if (pool->failed) {
        return FLIP_NO_MEMORY;
    }
    size_t farthest = 0;
    const double ceiling = flip_gauge_ceiling(gauge, &farthest);
    if (request->decide) {
        const double threshold = flip_arena_threshold(arena, request);
        result->answer = threshold <= 0 || (threshold <= ceiling && decide(&decider, threshold));
    } else {
        const flip_bracket all = {0, ceiling};
        result->value =
            flip_bisect(decide, &decider, all, FLIP_RESOLUTION).yes / arena->plane.frame.scale;
    }
    result->work.steps += gauge->steps;
    return FLIP_OK;
}
