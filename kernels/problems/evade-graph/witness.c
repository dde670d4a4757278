/* Blue's walk: the frontier search is run forward, and then each place is traced back to the
 * nearest one that Blue could hold a step before. Checkpoints keep the memory near-linear. */
#include "kernels/base/witness.h"
#include "kernels/base/rewind.h"
#include "kernels/problems/evade-graph/game.h"

#include <math.h>
#include <string.h>

typedef struct tracer {
    flip_rewinder rewinder;
    flip_game game;
    flip_neighbours backward;
    uint32_t separation;
    uint32_t *blue; /* for each step */
} tracer;

static void advance(flip_rewinder *self, size_t step, uint8_t *held) {
    const tracer *t = (tracer *)self;
    flip_game_advance(&t->game, t->separation, step, held);
}

static flip_status retreat(flip_rewinder *self, size_t step, const uint8_t *held) {
    const tracer *t = (tracer *)self;
    const flip_game *game = &t->game;
    size_t nearest = 0;
    game->queue[0] = t->blue[step];
    if (!held[t->blue[step]]) {
        memset(game->seen, 0, game->vertex_count);
        game->seen[t->blue[step]] = 1;
        flip_game_search(game, t->backward, game->seen, 1, game->speed);
    }
    while (!held[game->queue[nearest]]) {
        nearest++;
    }
    t->blue[step - 1] = game->queue[nearest];
    return FLIP_OK;
}

static flip_status trace(tracer *t, uint8_t *held) {
    const flip_game *game = &t->game;
    flip_game_hold_starts(game, held);
    for (size_t step = 0; step < game->red.count; step++) {
        if (!flip_game_advance(game, t->separation, step, held)) {
            return FLIP_BAD_ARGUMENT;
        }
    }
    const uint8_t *last = memchr(held, 1, game->vertex_count);
    t->blue[game->red.count - 1] = (uint32_t)(last - held);
    flip_game_hold_starts(game, held);
    flip_game_advance(game, t->separation, 0, held);
    return flip_rewind(&t->rewinder, held, 1, game->red.count);
}

flip_status flip_game_witness(const flip_instance *instance, double value, flip_witness *witness) {
    const flip_graph graph = instance->inputs[0].graph;
    if (value >= (double)graph.vertex_count) {
        return FLIP_BAD_ARGUMENT;
    }
    flip_pool pool = {0};
    flip_work work = {0};
    tracer t = {.rewinder = {graph.vertex_count, advance, retreat},
                .game = flip_game_make(&pool, instance, &work),
                .separation = (uint32_t)ceil(value - FLIP_TOLERANCE)};
    t.backward = instance->options.directed ? flip_neighbours_build(&pool, graph, FLIP_BACKWARD)
                                            : t.game.around;
    t.blue = FLIP_TAKE(&pool, uint32_t, t.game.red.count);
    uint8_t *held = FLIP_TAKE(&pool, uint8_t, graph.vertex_count);
    uint32_t *hops = FLIP_TAKE(&pool, uint32_t, graph.vertex_count);
    flip_status status = pool.failed ? FLIP_NO_MEMORY : trace(&t, held);
    *witness = (flip_witness){.agent_count = 2, .hops = true};
    for (size_t step = 0; status == FLIP_OK && step < t.game.red.count; step++) {
        const uint32_t vertices[2] = {t.game.red.vertices[step], t.blue[step]};
        flip_game_hops(&t.game, t.game.around, vertices[0], hops);
        status = flip_witness_add(
            witness, (flip_witness_row){.vertices = vertices, .separation = hops[vertices[1]]});
    }
    return flip_pool_close(&pool, status);
}
