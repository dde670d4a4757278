/* Blue's route: the earliest-arrival search is run forward, and its trails are followed backward.
 * Blue stays where it is whenever that serves. Checkpoints keep the memory near-linear. */
#include "kernels/base/rewind.h"
#include "kernels/base/slack.h"
#include "kernels/engines/roam/reach.h"
#include "kernels/engines/roam/stream.h"

/* Turns count steps from the start, so that a lap runs from turn 1 to turn step_count. */
typedef struct tracer {
    flip_rewinder rewinder;
    flip_pool *pool; /* of the route */
    const flip_roam *roam;
    flip_roam_reach reach;
    flip_roam_blocked blocked;
    double threshold;
    uint8_t *start, *scratch;
    uint32_t vertex;       /* where Blue must be at the end of the turn to trace next */
    flip_roam_route route; /* last stop first */
    size_t capacity;
} tracer;

static size_t take_turn(tracer *t, size_t turn, uint8_t *held) {
    const flip_roam_metric *metric = t->roam->metric;
    metric->blocked(metric, 0, turn % t->roam->step_count, t->threshold, t->blocked);
    return flip_roam_advance_arrival(&t->reach, &t->blocked, held);
}

static void advance(flip_rewinder *self, size_t turn, uint8_t *held) {
    take_turn((tracer *)self, turn, held);
}

static void add_stop(tracer *t, size_t turn, double time, uint32_t vertex) {
    const bool on_vertex = turn == 0 || time == 0;
    const flip_roam_stop stop = {(turn - (on_vertex && turn > 0)) % t->roam->step_count,
                                 on_vertex ? 1 : time, vertex};
    flip_roam_route *route = &t->route;
    const flip_roam_stop *last = route->count ? &route->stops[route->count - 1] : NULL;
    if (last && last->step == stop.step && last->time == stop.time && last->vertex == vertex) {
        return;
    }
    if (FLIP_RESERVE(t->pool, route->stops, t->capacity, route->count + 1)) {
        route->stops[route->count++] = stop;
    }
}

static flip_status retreat(flip_rewinder *self, size_t turn, const uint8_t *held) {
    tracer *t = (tracer *)self;
    memcpy(t->scratch, held, self->state_size);
    take_turn(t, turn, t->scratch);
    uint32_t state = 2 * t->vertex + 1;
    add_stop(t, turn, 1, t->vertex);
    for (; t->reach.trail[state].came_from != state; state = t->reach.trail[state].came_from) {
        const flip_roam_arrival arrival = t->reach.trail[state];
        add_stop(t, turn, arrival.time, state / 2);
        add_stop(t, turn, arrival.time, arrival.came_from / 2);
    }
    t->vertex = state / 2;
    add_stop(t, turn, 0, t->vertex);
    return t->pool->failed ? FLIP_NO_MEMORY : FLIP_OK;
}

/* Finds where Blue can end. On laps, `start` becomes the places that a lap maps onto themselves. */
static bool run_forward(tracer *t) {
    const flip_roam *roam = t->roam;
    const size_t size = t->rewinder.state_size;
    flip_roam_hold_starts(roam, t->threshold, t->start);
    memcpy(t->scratch, t->start, size);
    size_t count = take_turn(t, 0, t->scratch);
    for (size_t before = 0; count != before && count > 0;) {
        before = count;
        for (size_t turn = 1; count > 0 && turn < roam->step_count + roam->laps; turn++) {
            count = take_turn(t, turn, t->scratch);
        }
        before = roam->laps ? before : count;
    }
    if (count == 0) {
        return false;
    }
    if (roam->laps) {
        memcpy(t->start, t->scratch, size);
    }
    t->vertex = (uint32_t)((const uint8_t *)memchr(t->scratch, 1, size) - t->scratch);
    return true;
}

/* Goes back lap by lap until Blue starts on a vertex where it has ended, and keeps that cycle. */
static flip_status trace_laps(tracer *t, flip_pool *pool) {
    size_t *ended_at = FLIP_TAKE_ZEROS(pool, size_t, t->rewinder.state_size); /* stop + 1 */
    if (!ended_at) {
        return FLIP_NO_MEMORY;
    }
    add_stop(t, 0, 1, t->vertex);
    while (!ended_at[t->vertex]) {
        ended_at[t->vertex] = t->route.count;
        const flip_status status = flip_rewind(&t->rewinder, t->start, 1, t->roam->step_count + 1);
        if (status != FLIP_OK || t->pool->failed) {
            return FLIP_NO_MEMORY;
        }
    }
    const size_t skipped = ended_at[t->vertex] - 1;
    t->route.count -= skipped;
    memmove(t->route.stops, t->route.stops + skipped, t->route.count * sizeof *t->route.stops);
    return FLIP_OK;
}

/* With no separation to keep, Blue stands still. */
static flip_status stand_still(tracer *t) {
    const flip_roam *roam = t->roam;
    for (size_t turn = roam->step_count + roam->laps; turn-- > 0;) {
        add_stop(t, turn, 1, roam->starts && roam->start_count ? roam->starts[0].vertex : 0);
    }
    return t->pool->failed ? FLIP_NO_MEMORY : FLIP_OK;
}

static flip_status trace(tracer *t, flip_pool *pool, double value) {
    for (size_t attempt = 0; attempt < FLIP_WITNESS_ATTEMPTS; attempt++) {
        t->threshold = flip_witness_threshold(value, t->roam->extent, attempt);
        if (t->threshold <= 0) {
            return stand_still(t);
        }
        if (t->threshold <= t->roam->ceiling && run_forward(t)) {
            return t->roam->laps ? trace_laps(t, pool)
                                 : flip_rewind(&t->rewinder, t->start, 0, t->roam->step_count);
        }
    }
    return FLIP_BAD_ARGUMENT;
}

flip_status flip_roam_route_find(flip_pool *pool, const flip_roam *roam, double value,
                                 flip_roam_route *route) {
    flip_pool own = {0};
    const size_t count = roam->blue.vertex_count;
    const flip_roam_stream stream = flip_roam_stream_make(&own, roam, 1);
    tracer t = {.rewinder = {count, advance, retreat}, .pool = pool, .roam = roam};
    t.reach = flip_roam_reach_make(&own, roam->blue);
    t.reach.trail = FLIP_TAKE(&own, flip_roam_arrival, 2 * count);
    t.start = FLIP_TAKE(&own, uint8_t, count);
    t.scratch = FLIP_TAKE(&own, uint8_t, count);
    if (own.failed) {
        return flip_pool_close(&own, FLIP_NO_MEMORY);
    }
    t.blocked = stream.rows[0].blocked;
    const flip_status status = trace(&t, &own, value * roam->scale);
    for (size_t i = 0; i < t.route.count / 2; i++) {
        const flip_roam_stop stop = t.route.stops[i];
        t.route.stops[i] = t.route.stops[t.route.count - 1 - i];
        t.route.stops[t.route.count - 1 - i] = stop;
    }
    *route = t.route;
    return flip_pool_close(&own, status);
}
