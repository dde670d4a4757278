/* evade-graph `frontier`: the separation that Blue can keep, or a decision.
 * Each step takes two breadth-first searches: one from all of Blue's possible places at once, cut
 * at its speed, and one from Red, cut at the separation. A decision is O(km) at every speed, in
 * O(n + m) memory.
 * Source: ours. */
#include "kernels/problems/evade-graph/game.h"

#include "kernels/base/progress.h"

#include <string.h>

typedef struct frontier {
    flip_game_decider decider;
    const flip_game *game;
    uint8_t *held;
} frontier;

bool flip_game_advance(const flip_game *game, uint32_t separation, size_t step,
                       uint8_t *restrict held) {
    const size_t n = game->vertex_count;
    uint32_t *queue = game->queue;
    uint8_t *near = game->seen;
    if (step > 0 && game->speed > 0) {
        size_t count = 0;
        for (uint32_t v = 0; v < n; v++) {
            queue[count] = v;
            count += held[v];
        }
        flip_game_search(game, game->moves, held, count, game->speed);
    }
    memset(near, 0, n);
    if (separation > 0) {
        queue[0] = game->red.vertices[step];
        near[queue[0]] = 1;
        flip_game_search(game, game->around, near, 1, separation - 1);
    }
    uint8_t any = 0;
    for (size_t v = 0; v < n; v++) {
        held[v] &= (uint8_t)~near[v];
        any |= held[v];
    }
    game->work->cells += n;
    flip_progress_note(step, game->red.count);
    return any;
}

static size_t lasts(flip_game_decider *decider, uint32_t separation, size_t steps) {
    const frontier *f = (frontier *)decider;
    flip_game_hold_starts(f->game, f->held);
    size_t step = 0;
    while (step < steps && flip_game_advance(f->game, separation, step, f->held)) {
        step++;
    }
    return step;
}

flip_status flip_game_frontier(const flip_instance *instance, const flip_request *request,
                               flip_result *result) {
    flip_pool pool = {0};
    const flip_game game = flip_game_make(&pool, instance, &result->work);
    frontier f = {{lasts, true}, &game, FLIP_TAKE(&pool, uint8_t, game.vertex_count)};
    return flip_pool_close(
        &pool, pool.failed ? FLIP_NO_MEMORY : flip_game_solve(&game, &f.decider, request, result));
}
