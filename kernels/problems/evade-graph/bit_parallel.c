/* evade-graph `bit-parallel`: the separation that Blue can keep, or a decision.
 * The frontier search for 64 steps at once: bit j of a vertex's word stands for step j of a block.
 * One search from Red's 64 places finds when each vertex is free. Blue's places then grow to a
 * fixed point: an addition carries them through all the steps that Blue can wait, and a search
 * moves the new bits on. A decision is O(km); the words pay when many steps share a level of a
 * search, as in graphs of small diameter.
 * Source: ours. */
#include "kernels/base/basics.h"
#include "kernels/base/progress.h"
#include "kernels/problems/evade-graph/game.h"

#include <string.h>

enum { BLOCK = 64 };

typedef struct spreading {
    uint64_t seen, arriving;
} spreading;

typedef struct blocks {
    flip_game_decider decider;
    const flip_game *game;
    spreading *words;  /* all zero between searches */
    uint32_t *touched; /* the vertices that a search has seen */
    uint32_t *front;   /* the vertices that pass bits on next */
    uint64_t *carried; /* the bits of each of those */
    size_t count;      /* of the front */
    uint64_t *free;    /* the steps at which a vertex is far enough from Red */
    uint64_t *open;    /* those of them at which Blue is not yet known to be there */
    uint8_t *before;   /* Blue's places before the block */
} blocks;

/* Spreads the bits of the front by `depth` levels; gives the number of vertices touched. */
static size_t spread(blocks *b, flip_neighbours neighbours, uint32_t depth) {
    size_t count = b->count;
    spreading *restrict words = b->words;
    uint32_t *restrict next = b->game->queue;
    size_t touched = 0;
    uint64_t arcs = 0;
    for (size_t i = 0; i < count; i++) {
        b->touched[touched] = b->front[i];
        touched += !words[b->front[i]].seen && b->carried[i];
        words[b->front[i]].seen |= b->carried[i];
    }
    for (; depth > 0 && count > 0; depth--) {
        size_t found = 0;
        for (size_t i = 0; i < count; i++) {
            const size_t first = neighbours.first[b->front[i]];
            const size_t end = neighbours.first[b->front[i] + 1];
            const uint64_t bits = b->carried[i];
            for (size_t a = first; a < end; a++) {
                spreading *word = &words[neighbours.to[a]];
                const uint64_t fresh = bits & ~word->seen;
                next[found] = neighbours.to[a];
                found += (fresh != 0) & (word->arriving == 0);
                word->arriving |= fresh;
            }
            arcs += end - first;
        }
        for (count = 0; count < found; count++) {
            spreading *word = &words[next[count]];
            b->touched[touched] = b->front[count] = next[count];
            touched += !word->seen;
            b->carried[count] = word->arriving;
            *word = (spreading){word->seen | word->arriving, 0};
        }
    }
    b->game->work->steps += arcs;
    b->count = count;
    return touched;
}

static void find_free(blocks *b, uint32_t separation, size_t first, size_t count) {
    for (size_t j = 0; j < count; j++) {
        b->front[j] = b->game->red.vertices[first + j];
        b->carried[j] = (uint64_t)1 << j;
    }
    b->count = count;
    spread(b, b->game->around, separation - 1);
    const uint64_t in_block = UINT64_MAX >> (BLOCK - count);
    for (size_t v = 0; v < b->game->vertex_count; v++) {
        b->free[v] = b->open[v] = ~b->words[v].seen & in_block;
        b->words[v].seen = 0;
    }
}

/* Blue arrives on v at the given steps, and waits while it can. Gives the new number of vertices in
 * the queue, which holds those with new bits. */
static inline size_t land(const blocks *b, uint32_t v, uint64_t arrivals, size_t queued) {
    const uint64_t open = b->open[v];
    const uint64_t landed = arrivals & open;
    if (!landed) {
        return queued;
    }
    const uint64_t fresh = (((open + landed) ^ open) & open) | landed;
    b->open[v] = open & ~fresh;
    b->game->queue[queued] = v;
    queued += !b->words[v].arriving;
    b->words[v].arriving |= fresh;
    return queued;
}

/* Moves Blue on from the queued vertices' new bits. Most arrivals are not new, so the last edge of
 * a move lands at once rather than joining the search. */
static size_t move_on(blocks *b, size_t queued) {
    const flip_game *game = b->game;
    for (b->count = 0; b->count < queued; b->count++) {
        const uint32_t v = b->front[b->count] = game->queue[b->count];
        b->carried[b->count] = b->words[v].arriving << 1U;
        b->words[v].arriving = 0;
    }
    const size_t touched = game->speed > 1 ? spread(b, game->moves, game->speed - 1) : 0;
    queued = 0;
    for (size_t i = 0; i < touched; i++) {
        queued = land(b, b->touched[i], b->words[b->touched[i]].seen, queued);
        b->words[b->touched[i]].seen = 0;
    }
    uint64_t arcs = 0;
    for (size_t i = 0; game->speed > 0 && i < b->count; i++) {
        const size_t first = game->moves.first[b->front[i]];
        const size_t end = game->moves.first[b->front[i] + 1];
        for (size_t a = first; a < end; a++) {
            queued = land(b, game->moves.to[a], b->carried[i], queued);
        }
        arcs += end - first;
    }
    game->work->steps += arcs;
    return queued;
}

/* Gives the steps at which Blue has a place. The block's first step repeats the last one's last. */
static uint64_t fill_block(blocks *b, size_t steps) {
    const flip_game *game = b->game;
    size_t queued = 0;
    for (uint32_t v = 0; v < game->vertex_count; v++) {
        queued = land(b, v, b->before[v], queued);
    }
    while (queued > 0) {
        queued = move_on(b, queued);
    }
    uint64_t any = 0;
    for (size_t v = 0; v < game->vertex_count; v++) {
        const uint64_t held = b->free[v] & ~b->open[v];
        any |= held;
        b->before[v] = (held >> (steps - 1)) & 1U;
    }
    game->work->cells += game->vertex_count;
    return any;
}

static size_t lasts(flip_game_decider *decider, uint32_t separation, size_t steps) {
    blocks *b = (blocks *)decider;
    flip_game_hold_starts(b->game, b->before);
    for (size_t first = 0;; first += BLOCK - 1) {
        const size_t count = flip_min_size(BLOCK, steps - first);
        flip_progress_note(first, steps);
        find_free(b, separation, first, count);
        const size_t lasted = (size_t)__builtin_popcountll(fill_block(b, count));
        if (lasted < count || first + count == steps) {
            return first + lasted;
        }
    }
}

flip_status flip_game_bit_parallel(const flip_instance *instance, const flip_request *request,
                                   flip_result *result) {
    flip_pool pool = {0};
    const flip_game game = flip_game_make(&pool, instance, &result->work);
    const size_t n = game.vertex_count;
    blocks b = {.decider = {lasts, true}, .game = &game};
    b.words = FLIP_TAKE_ZEROS(&pool, spreading, n);
    b.touched = FLIP_TAKE(&pool, uint32_t, n + 1);
    b.front = FLIP_TAKE(&pool, uint32_t, n + BLOCK);
    b.carried = FLIP_TAKE(&pool, uint64_t, n + BLOCK);
    b.free = FLIP_TAKE(&pool, uint64_t, n);
    b.open = FLIP_TAKE(&pool, uint64_t, n);
    b.before = FLIP_TAKE(&pool, uint8_t, n);
    return flip_pool_close(
        &pool, pool.failed ? FLIP_NO_MEMORY : flip_game_solve(&game, &b.decider, request, result));
}
