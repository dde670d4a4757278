#include "kernels/engines/roam/history.h"

flip_roam_history flip_roam_history_make(flip_pool *pool, size_t vertex_count) {
    flip_roam_history history = {.pool = pool, .vertex_count = vertex_count};
    history.latest = FLIP_TAKE(pool, uint32_t, vertex_count);
    history.of_state = FLIP_TAKE_ZEROS(pool, uint32_t, 2 * vertex_count);
    (void)FLIP_RESERVE(pool, history.moves, history.capacity, vertex_count);
    return history;
}

void flip_roam_history_clear(flip_roam_history *history) {
    for (uint32_t v = 0; v < history->vertex_count; v++) {
        history->moves[v] = (flip_roam_move){SIZE_MAX, 0, v, v};
        history->latest[v] = v;
    }
    history->count = history->needed = history->vertex_count;
}

/* A move comes after the one before it, so one pass back marks them and one forward packs them. */
static void drop_dead_ends(flip_roam_history *history, const uint8_t *held) {
    const size_t roots = history->vertex_count;
    flip_roam_move *moves = history->moves;
    uint32_t *places = FLIP_TAKE_ZEROS(history->pool, uint32_t, history->count);
    if (!places) {
        return;
    }
    for (size_t v = 0; v < roots; v++) {
        places[held[v] ? history->latest[v] : v] = 1;
    }
    for (size_t i = history->count; i-- > roots;) {
        places[moves[i].before] |= places[i];
    }
    uint32_t count = 0;
    for (size_t i = 0; i < history->count; i++) {
        if (i < roots || places[i]) {
            places[i] = count;
            moves[count] = moves[i];
            moves[count++].before = places[moves[i].before];
        }
    }
    for (uint32_t v = 0; v < roots; v++) {
        history->latest[v] = held[v] ? places[history->latest[v]] : v;
    }
    history->count = history->needed = count;
    flip_pool_return(history->pool, places);
}

void flip_roam_history_add(flip_roam_history *history, const flip_roam_reach *reach, size_t turn,
                           const uint8_t *held) {
    history->pool->failed |= history->count + reach->found > UINT32_MAX;
    if (history->pool->failed || !FLIP_RESERVE(history->pool, history->moves, history->capacity,
                                               history->count + reach->found)) {
        return;
    }
    for (size_t i = 0; i < reach->found; i++) {
        const uint32_t state = reach->states[i];
        const flip_roam_arrival arrival = reach->trail[state];
        const uint32_t in_turn = history->of_state[arrival.came_from];
        history->moves[history->count] =
            (flip_roam_move){turn, arrival.time, state / 2,
                             in_turn ? in_turn : history->latest[arrival.came_from / 2]};
        history->of_state[state] = (uint32_t)history->count++;
    }
    for (size_t i = 0; i < reach->found; i++) {
        const uint32_t state = reach->states[i];
        if (state % 2) {
            history->latest[state / 2] = history->of_state[state];
        }
        history->of_state[state] = 0;
    }
    if (history->count > 2 * history->needed) {
        drop_dead_ends(history, held);
    }
}
