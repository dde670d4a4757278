/* The frontier search. Each step takes two breadth-first searches: one from all of Blue's possible
 * places at once, cut at its speed, and one from Red, cut at the separation. A decision is O(km) at
 * every speed, in O(n + m) memory. */
#include "kernels/problems/evade-graph/game.h"

#include <string.h>

typedef struct frontier {
    flip_chase_decider decider;
    const flip_chase *chase;
    uint8_t *held;
} frontier;

bool flip_chase_advance(const flip_chase *chase, uint32_t separation, size_t step,
                        uint8_t *restrict held) {
    const size_t n = chase->vertex_count;
    uint32_t *queue = chase->queue;
    uint8_t *near = chase->seen;
    if (step > 0 && chase->speed > 0) {
        size_t count = 0;
        for (uint32_t v = 0; v < n; v++) {
            queue[count] = v;
            count += held[v];
        }
        flip_chase_search(chase, chase->moves, held, count, chase->speed);
    }
    memset(near, 0, n);
    if (separation > 0) {
        queue[0] = chase->red.vertices[step];
        near[queue[0]] = 1;
        flip_chase_search(chase, chase->around, near, 1, separation - 1);
    }
    uint8_t any = 0;
    for (size_t v = 0; v < n; v++) {
        held[v] &= (uint8_t)~near[v];
        any |= held[v];
    }
    chase->work->cells += n;
    return any;
}

static size_t lasts(flip_chase_decider *decider, uint32_t separation, size_t steps) {
    const frontier *f = (frontier *)decider;
    flip_chase_hold_starts(f->chase, f->held);
    size_t step = 0;
    while (step < steps && flip_chase_advance(f->chase, separation, step, f->held)) {
        step++;
    }
    return step;
}

flip_status flip_chase_frontier(const flip_instance *instance, const flip_request *request,
                                flip_result *result) {
    flip_pool pool = {0};
    const flip_chase chase = flip_chase_make(&pool, instance, &result->work);
    frontier f = {{lasts, true}, &chase, FLIP_TAKE(&pool, uint8_t, chase.vertex_count)};
    return flip_pool_close(&pool, pool.failed
                                      ? FLIP_NO_MEMORY
                                      : flip_chase_solve(&chase, &f.decider, request, result));
}
