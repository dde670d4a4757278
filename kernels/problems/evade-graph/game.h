/* Evasion on a graph: Red follows a walk, and Blue takes up to `speed` edges for each of its steps.
 * Separation is counted in hops, ignores direction, and is checked at whole steps. */
#pragma once

#include "kernels/base/adjacency.h"

/* The neighbours of v are to[first[v]] up to to[first[v + 1]]: half the memory traffic of arcs. */
typedef struct flip_neighbours {
    const uint32_t *first;
    const uint32_t *to;
    bool mutual; /* every arc has its reverse */
} flip_neighbours;

typedef struct flip_game {
    size_t vertex_count;
    flip_neighbours around; /* ignoring direction */
    flip_neighbours moves;  /* Blue's */
    flip_walk red;
    uint32_t speed;
    flip_optional_integer start;
    uint32_t *queue; /* room for each vertex, and one more */
    uint8_t *seen;   /* for each vertex */
    flip_work *work;
} flip_game;

/* On failure pool->failed is set. */
flip_neighbours flip_neighbours_build(flip_pool *pool, flip_graph graph, flip_direction direction);
flip_game flip_game_make(flip_pool *pool, const flip_instance *instance, flip_work *work);

/* Grows a search by up to `depth` levels from game->queue[0 .. count), which are marked 1 in
 * `seen`, and gives the number found in all. */
size_t flip_game_search(const flip_game *game, flip_neighbours neighbours, uint8_t *seen,
                        size_t count, uint32_t depth);

/* The hops from `source` to every vertex. Leaves the vertices in the queue, nearest first. */
void flip_game_hops(const flip_game *game, flip_neighbours neighbours, uint32_t source,
                    uint32_t *hops);

/* held[v] is 1 where Blue may start, and otherwise 0. */
void flip_game_hold_starts(const flip_game *game, uint8_t *held);

/* Takes Blue's possible places from before Red's step to after it; false if none is left. Step 0
 * only removes the places too near Red's start. */
bool flip_game_advance(const flip_game *game, uint32_t separation, size_t step, uint8_t *held);

/* A decision embeds this as its first member. `lasts` gives how many of the first `steps` vertices
 * of Red's walk Blue gets through at a separation of at least 1. */
typedef struct flip_game_decider flip_game_decider;
struct flip_game_decider {
    size_t (*lasts)(flip_game_decider *self, uint32_t separation, size_t steps);
    bool by_prefix; /* search on the start of the walk first, rather than bisect on all of it */
};

/* Answers the request through the decider. */
flip_status flip_game_solve(const flip_game *game, flip_game_decider *decider,
                            const flip_request *request, flip_result *result);

flip_kernel flip_game_time_expanded, flip_game_frontier, flip_game_bit_parallel, flip_game_auto;
flip_status flip_game_witness(const flip_instance *instance, double value, flip_witness *witness);
