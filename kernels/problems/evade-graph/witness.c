/* Blue's walk: the frontier search is run forward, and then each place is traced back to the
 * nearest one that Blue could hold a step before. Checkpoints keep the memory near-linear. */
#include "kernels/base/witness.h"
#include "kernels/base/rewind.h"
#include "kernels/problems/evade-graph/game.h"

#include <math.h>
#include <string.h>

typedef struct tracer {
    flip_rewinder rewinder;
    flip_chase chase;
    flip_neighbours backward;
    uint32_t separation;
    uint32_t *blue; /* for each step */
} tracer;

static void advance(flip_rewinder *self, size_t step, uint8_t *held) {
    const tracer *t = (tracer *)self;
    flip_chase_advance(&t->chase, t->separation, step, held);
}

static flip_status retreat(flip_rewinder *self, size_t step, const uint8_t *held) {
    const tracer *t = (tracer *)self;
    const flip_chase *chase = &t->chase;
    size_t nearest = 0;
    chase->queue[0] = t->blue[step];
    if (!held[t->blue[step]]) {
        memset(chase->seen, 0, chase->vertex_count);
        chase->seen[t->blue[step]] = 1;
        flip_chase_search(chase, t->backward, chase->seen, 1, chase->speed);
    }
    while (!held[chase->queue[nearest]]) {
        nearest++;
    }
    t->blue[step - 1] = chase->queue[nearest];
    return FLIP_OK;
}

static flip_status trace(tracer *t, uint8_t *held) {
    const flip_chase *chase = &t->chase;
    flip_chase_hold_starts(chase, held);
    for (size_t step = 0; step < chase->red.count; step++) {
        if (!flip_chase_advance(chase, t->separation, step, held)) {
            return FLIP_BAD_ARGUMENT;
        }
    }
    const uint8_t *last = memchr(held, 1, chase->vertex_count);
    t->blue[chase->red.count - 1] = (uint32_t)(last - held);
    flip_chase_hold_starts(chase, held);
    flip_chase_advance(chase, t->separation, 0, held);
    return flip_rewind(&t->rewinder, held, 1, chase->red.count);
}

flip_status flip_chase_witness(const flip_instance *instance, double value, flip_witness *witness) {
    const flip_graph graph = instance->inputs[0].graph;
    if (value >= (double)graph.vertex_count) {
        return FLIP_BAD_ARGUMENT;
    }
    flip_pool pool = {0};
    flip_work work = {0};
    tracer t = {.rewinder = {graph.vertex_count, advance, retreat},
                .chase = flip_chase_make(&pool, instance, &work),
                .separation = (uint32_t)ceil(value - FLIP_TOLERANCE)};
    t.backward = instance->options.directed ? flip_neighbours_build(&pool, graph, FLIP_BACKWARD)
                                            : t.chase.around;
    t.blue = FLIP_TAKE(&pool, uint32_t, t.chase.red.count);
    uint8_t *held = FLIP_TAKE(&pool, uint8_t, graph.vertex_count);
    uint32_t *hops = FLIP_TAKE(&pool, uint32_t, graph.vertex_count);
    flip_status status = pool.failed ? FLIP_NO_MEMORY : trace(&t, held);
    *witness = (flip_witness){.agent_count = 2, .hops = true};
    for (size_t step = 0; status == FLIP_OK && step < t.chase.red.count; step++) {
        const uint32_t vertices[2] = {t.chase.red.vertices[step], t.blue[step]};
        flip_chase_hops(&t.chase, t.chase.around, vertices[0], hops);
        status = flip_witness_add(
            witness, (flip_witness_row){.vertices = vertices, .separation = hops[vertices[1]]});
    }
    return flip_pool_close(&pool, status);
}
