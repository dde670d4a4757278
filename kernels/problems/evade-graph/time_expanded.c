/* evade-graph `time-expanded`: the separation that Blue can keep, or a decision.
 * A copy of the graph for each vertex of Red's walk, an arc from each vertex to all that Blue can
 * reach in the next copy, and a table of distances to delete the vertices near Red. All copies
 * share one list of arcs, and the table has only the rows that Red needs. A decision is
 * O(nk min(d^S, n)) for degree d and speed S; the value is found by bisection.
 * Source: arXiv:2203.04548, section 4.1. */
#include "kernels/base/basics.h"
#include "kernels/base/fault.h"
#include "kernels/problems/evade-graph/game.h"

#include <string.h>

static const char *const ADVICE = "the implementation frontier needs only linear memory";

typedef struct expanded {
    flip_game_decider decider;
    const flip_game *game;
    size_t *first; /* the arcs of v are heads[first[v]] up to heads[first[v + 1]] */
    uint32_t *heads;
    uint32_t *row_of; /* for each vertex on Red's walk: its row of the table, plus one */
    uint32_t *table;
    uint8_t *reached[2]; /* in this copy and the next */
} expanded;

/* Leaves in the queue all that Blue can reach from v in a step. */
static size_t ball_of(const flip_game *game, uint32_t v) {
    game->queue[0] = v;
    game->seen[v] = 1;
    const size_t count = flip_game_search(game, game->moves, game->seen, 1, game->speed);
    for (size_t i = 0; i < count; i++) {
        game->seen[game->queue[i]] = 0;
    }
    return count;
}

static flip_status build(expanded *x, flip_pool *pool, const flip_request *request,
                         flip_fault *fault) {
    const flip_game *game = x->game;
    const size_t n = game->vertex_count;
    uint32_t rows = 0;
    for (size_t i = 0; i < game->red.count; i++) {
        uint32_t *row = &x->row_of[game->red.vertices[i]];
        *row = *row ? *row : ++rows;
    }
    /* A sample of the balls tells early whether all of them would fit. */
    memset(game->seen, 0, n);
    const size_t samples = flip_min_size(n, 64);
    double entries = (double)rows * (double)n;
    for (size_t i = 0; i < samples; i++) {
        entries += (double)ball_of(game, (uint32_t)(i * n / samples)) * (double)n / (double)samples;
    }
    flip_status status = flip_require_memory(request, entries * sizeof(uint32_t), ADVICE, fault);
    size_t capacity = 0;
    for (uint32_t v = 0; status == FLIP_OK && v < n; v++) {
        const size_t count = ball_of(game, v);
        x->first[v + 1] = x->first[v] + count;
        if (x->first[v + 1] > capacity) { /* growth holds the old list and one twice as long */
            status = flip_require_memory(request, 3.0 * (double)capacity * sizeof(uint32_t), ADVICE,
                                         fault);
        }
        if (status != FLIP_OK || !FLIP_RESERVE(pool, x->heads, capacity, x->first[v + 1])) {
            return status;
        }
        memcpy(x->heads + x->first[v], game->queue, count * sizeof *x->heads);
    }
    x->table = status == FLIP_OK ? FLIP_TAKE(pool, uint32_t, rows * n) : NULL;
    for (uint32_t v = 0; x->table && v < n; v++) {
        if (x->row_of[v]) {
            flip_game_hops(game, game->around, v, x->table + (x->row_of[v] - 1) * n);
        }
    }
    return status;
}

static size_t lasts(flip_game_decider *decider, uint32_t separation, size_t steps) {
    const expanded *x = (expanded *)decider;
    const flip_game *game = x->game;
    const size_t n = game->vertex_count;
    flip_game_hold_starts(game, x->reached[0]);
    for (size_t step = 0; step < steps; step++) {
        const uint32_t *hops = x->table + (x->row_of[game->red.vertices[step]] - 1) * n;
        const uint8_t *here = x->reached[step % 2];
        uint8_t *restrict next = x->reached[(step + 1) % 2];
        uint64_t arcs = 0;
        memset(next, 0, n);
        for (size_t v = 0; v < n; v++) {
            if (here[v] && hops[v] >= separation) {
                for (size_t a = x->first[v]; a < x->first[v + 1]; a++) {
                    next[x->heads[a]] = 1;
                }
                arcs += x->first[v + 1] - x->first[v];
            }
        }
        game->work->cells += n;
        game->work->steps += arcs;
        if (arcs == 0) {
            return step;
        }
    }
    return steps;
}

flip_status flip_game_time_expanded(const flip_instance *instance, const flip_request *request,
                                    flip_result *result) {
    flip_pool pool = {0};
    const flip_game game = flip_game_make(&pool, instance, &result->work);
    expanded x = {.decider = {lasts, false}, .game = &game};
    x.first = FLIP_TAKE_ZEROS(&pool, size_t, game.vertex_count + 1);
    x.row_of = FLIP_TAKE_ZEROS(&pool, uint32_t, game.vertex_count);
    x.reached[0] = FLIP_TAKE(&pool, uint8_t, game.vertex_count);
    x.reached[1] = FLIP_TAKE(&pool, uint8_t, game.vertex_count);
    flip_status status = pool.failed ? FLIP_NO_MEMORY : build(&x, &pool, request, &result->fault);
    if (status == FLIP_OK && !pool.failed) {
        status = flip_game_solve(&game, &x.decider, request, result);
    }
    return flip_pool_close(&pool, status);
}
