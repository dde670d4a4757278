/* How Blue came to each of the places that it holds, as a tree of moves that grows with the
 * earliest-arrival search. Moves that lead to no such place any more are dropped now and then. */
#pragma once

#include "kernels/engines/roam/reach.h"

typedef struct flip_roam_move {
    size_t turn;
    double time;
    uint32_t vertex;
    uint32_t before; /* an earlier move */
} flip_roam_move;

/* The first moves, one for each vertex, stand for having been there from the beginning. */
typedef struct flip_roam_history {
    flip_pool *pool;
    size_t vertex_count;
    flip_roam_move *moves;
    size_t count, capacity;
    size_t needed;      /* the moves that were left when the others were last dropped */
    uint32_t *latest;   /* for each vertex that is held */
    uint32_t *of_state; /* for each state, its move in the present turn, or 0 */
} flip_roam_history;

/* On failure pool->failed is set, here and below. */
flip_roam_history flip_roam_history_make(flip_pool *pool, size_t vertex_count);
void flip_roam_history_clear(flip_roam_history *history);

/* Adds the trail of the search that has just led to `held`. */
void flip_roam_history_add(flip_roam_history *history, const flip_roam_reach *reach, size_t turn,
                           const uint8_t *held);
