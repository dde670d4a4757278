/* Blue's route: the earliest-arrival search is run forward once, and its history is followed
 * backward. Blue stays where it is whenever that serves. If the history outgrows its limit, a new
 * chapter begins, and the earlier ones are run again when their turn comes. */
#include "kernels/base/progress.h"
#include "kernels/base/slack.h"
#include "kernels/engines/roam/history.h"
#include "kernels/engines/roam/stream.h"

/* The limit: this many moves for each vertex of Blue's and step of Red's. */
enum { MOVES_PER_ITEM = 64 };

/* Turns count steps from the start, so that a lap runs from turn 1 to turn step_count. */
typedef struct chapter {
    size_t first, end; /* turns */
    uint8_t *held;     /* before the first */
} chapter;

typedef struct tracer {
    flip_pool *pool; /* of the route */
    flip_pool own;
    const flip_roam *roam;
    flip_roam_reach reach;
    flip_roam_blocked blocked;
    flip_roam_history history;
    flip_roam_history last_lap; /* once a lap has joined it, this tells the last chapter */
    bool joined;
    size_t *counts; /* of Blue's places after each turn of the last lap, if that was one chapter */
    chapter *chapters;
    size_t chapter_count, chapter_capacity;
    size_t remembered; /* the chapter whose history is there */
    double threshold;
    uint8_t *held;
    uint32_t vertex;       /* where Blue must be at the end of the turn to trace next */
    flip_roam_route route; /* last stop first */
    size_t capacity;
} tracer;

static size_t take_turn(tracer *t, size_t turn) {
    const flip_roam_metric *metric = t->roam->metric;
    flip_progress_note(turn, t->roam->step_count + 1);
    metric->blocked(metric, 0, turn % t->roam->step_count, t->threshold, t->blocked);
    const size_t count = flip_roam_advance_arrival(&t->reach, &t->blocked, t->held);
    flip_roam_history_add(&t->history, &t->reach, turn, t->held);
    return t->own.failed ? 0 : count;
}

static void add_chapter(tracer *t, size_t first, size_t end) {
    const size_t size = t->history.vertex_count;
    uint8_t *held = FLIP_TAKE(&t->own, uint8_t, size);
    if (held && FLIP_RESERVE(&t->own, t->chapters, t->chapter_capacity, t->chapter_count + 1)) {
        t->chapters[t->chapter_count++] = (chapter){first, end, memcpy(held, t->held, size)};
    }
}

/* Takes the turns as the only chapters. Gives the number of places that Blue can end on. */
static size_t run_turns(tracer *t, size_t first, size_t end) {
    const flip_roam *roam = t->roam;
    const size_t limit = roam->most_moves
                             ? roam->most_moves
                             : MOVES_PER_ITEM * (roam->blue.vertex_count + roam->step_count);
    const bool may_join = first > 0 && t->chapter_count == 1 && t->chapters[0].first == first;
    const flip_roam_history last_lap = t->history;
    t->history = t->last_lap;
    t->last_lap = last_lap;
    while (t->chapter_count > 0) {
        flip_pool_return(&t->own, t->chapters[--t->chapter_count].held);
    }
    size_t count = 1;
    for (size_t turn = first; count > 0 && turn < end; turn++) {
        if (turn == first || t->history.needed > limit) {
            add_chapter(t, turn, turn);
            t->remembered = t->chapter_count - 1;
            flip_roam_history_clear(&t->history);
        }
        if (t->own.failed) {
            return 0;
        }
        count = take_turn(t, turn);
        t->chapters[t->remembered].end = turn + 1;
        /* Places only shrink from lap to lap. So from an equal count on, this lap is the last one.
         */
        if (may_join && count == t->counts[turn]) {
            t->joined = true;
            add_chapter(t, turn + 1, end);
            memcpy(t->held, t->chapters[0].held, t->history.vertex_count);
            return t->own.failed ? 0 : t->counts[end - 1];
        }
        t->counts[turn] = count;
    }
    return count;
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

static void trace_chapter(tracer *t, size_t index) {
    const chapter turns = t->chapters[index];
    const bool of_last_lap = t->joined && index + 1 == t->chapter_count;
    const flip_roam_history *history = of_last_lap ? &t->last_lap : &t->history;
    if (!of_last_lap && t->remembered != index) {
        t->remembered = index;
        memcpy(t->held, turns.held, t->history.vertex_count);
        flip_roam_history_clear(&t->history);
        for (size_t turn = turns.first; turn < turns.end; turn++) {
            take_turn(t, turn);
        }
    }
    const flip_roam_move *moves = history->moves;
    const flip_roam_move *move = &moves[history->latest[t->vertex]];
    for (size_t turn = turns.end; !t->own.failed && turn-- > turns.first;) {
        add_stop(t, turn, 1, move->vertex);
        for (; move->turn == turn; move = &moves[move->before]) {
            add_stop(t, turn, move->time, move->vertex);
            add_stop(t, turn, move->time, moves[move->before].vertex);
        }
        add_stop(t, turn, 0, move->vertex);
    }
    t->vertex = move->vertex;
}

static flip_status trace_chapters(tracer *t) {
    for (size_t i = t->chapter_count; !t->own.failed && i-- > 0;) {
        trace_chapter(t, i);
    }
    return t->pool->failed || t->own.failed ? FLIP_NO_MEMORY : FLIP_OK;
}

/* Finds where Blue can end. On laps the chapters are of a lap that maps its places onto themselves.
 */
static bool run_forward(tracer *t) {
    const flip_roam *roam = t->roam;
    flip_roam_hold_starts(roam, t->threshold, t->held);
    size_t count = run_turns(t, 0, roam->laps ? 1 : roam->step_count);
    for (size_t before = 0; roam->laps && count != before && count > 0;) {
        before = count;
        count = run_turns(t, 1, roam->step_count + 1);
    }
    if (count > 0) {
        t->vertex =
            (uint32_t)((const uint8_t *)memchr(t->held, 1, t->history.vertex_count) - t->held);
    }
    return count > 0;
}

/* Goes back lap by lap until Blue starts on a vertex where it has ended, and keeps that cycle. */
static flip_status trace_laps(tracer *t) {
    size_t *ended_at = FLIP_TAKE_ZEROS(&t->own, size_t, t->history.vertex_count); /* stop + 1 */
    if (!ended_at) {
        return FLIP_NO_MEMORY;
    }
    add_stop(t, 0, 1, t->vertex);
    while (!ended_at[t->vertex]) {
        ended_at[t->vertex] = t->route.count;
        if (trace_chapters(t) != FLIP_OK) {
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

static flip_status trace(tracer *t, double value) {
    for (size_t attempt = 0; attempt < FLIP_WITNESS_ATTEMPTS; attempt++) {
        t->threshold = flip_witness_threshold(value, t->roam->extent, attempt);
        if (t->threshold <= 0) {
            return stand_still(t);
        }
        if (t->threshold <= t->roam->ceiling && run_forward(t)) {
            return t->roam->laps ? trace_laps(t) : trace_chapters(t);
        }
    }
    return FLIP_BAD_ARGUMENT;
}

flip_status flip_roam_route_find(flip_pool *pool, const flip_roam *roam, double value,
                                 flip_roam_route *route) {
    const size_t count = roam->blue.vertex_count;
    tracer t = {.pool = pool, .roam = roam};
    const flip_roam_stream stream = flip_roam_stream_make(&t.own, roam, 1);
    t.reach = flip_roam_reach_make(&t.own, roam->blue);
    t.reach.trail = FLIP_TAKE(&t.own, flip_roam_arrival, 2 * count);
    t.history = flip_roam_history_make(&t.own, count);
    t.last_lap = flip_roam_history_make(&t.own, count);
    t.counts = FLIP_TAKE(&t.own, size_t, roam->step_count + 1);
    t.held = FLIP_TAKE(&t.own, uint8_t, count);
    if (t.own.failed) {
        return flip_pool_close(&t.own, FLIP_NO_MEMORY);
    }
    t.blocked = stream.rows[0].blocked;
    const flip_status status = trace(&t, value * roam->scale);
    for (size_t i = 0; i < t.route.count / 2; i++) {
        const flip_roam_stop stop = t.route.stops[i];
        t.route.stops[i] = t.route.stops[t.route.count - 1 - i];
        t.route.stops[t.route.count - 1 - i] = stop;
    }
    *route = t.route;
    return flip_pool_close(&t.own, status);
}
