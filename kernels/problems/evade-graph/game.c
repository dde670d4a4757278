/* The searches that every implementation of evade-graph uses. */
#include "kernels/problems/evade-graph/game.h"

#include <string.h>

flip_neighbours flip_neighbours_build(flip_pool *pool, flip_graph graph, flip_direction direction) {
    const flip_adjacency adjacency = flip_adjacency_build(pool, graph, direction);
    const size_t count = adjacency.first ? adjacency.first[graph.vertex_count] : 0;
    uint32_t *to = FLIP_TAKE(pool, uint32_t, count);
    for (size_t a = 0; to && a < count; a++) {
        to[a] = adjacency.arcs[a].to;
    }
    flip_pool_return(pool, adjacency.arcs);
    return (flip_neighbours){adjacency.first, to, direction == FLIP_BOTH_WAYS};
}

flip_game flip_game_make(flip_pool *pool, const flip_instance *instance, flip_work *work) {
    const flip_graph graph = instance->inputs[0].graph;
    const flip_options *options = &instance->options;
    flip_game game = {.vertex_count = graph.vertex_count,
                      .red = instance->inputs[1].walk,
                      .speed = options->speed.given ? options->speed.value : 1,
                      .start = options->start_vertex,
                      .work = work};
    game.around = flip_neighbours_build(pool, graph, FLIP_BOTH_WAYS);
    game.moves = options->directed ? flip_neighbours_build(pool, graph, FLIP_FORWARD) : game.around;
    game.queue = FLIP_TAKE(pool, uint32_t, graph.vertex_count + 1);
    game.seen = FLIP_TAKE(pool, uint8_t, graph.vertex_count);
    return game;
}

/* Whether a neighbour is new cannot be predicted, so it is always written and then kept or not. */
static inline size_t push_level(flip_neighbours neighbours, uint8_t *restrict seen,
                                uint32_t *restrict queue, size_t done, size_t count,
                                uint64_t *arcs) {
    for (const size_t level_end = count; done < level_end; done++) {
        const size_t first = neighbours.first[queue[done]];
        const size_t end = neighbours.first[queue[done] + 1];
        for (size_t a = first; a < end; a++) {
            const uint32_t v = neighbours.to[a];
            queue[count] = v;
            count += !seen[v];
            seen[v] = 1;
        }
        *arcs += end - first;
    }
    return count;
}

/* The same level from the other side: each vertex not yet seen looks for a neighbour that is. */
static size_t pull_level(const flip_game *game, flip_neighbours neighbours, uint8_t *restrict seen,
                         size_t count) {
    uint32_t *restrict queue = game->queue;
    const size_t vertex_count = game->vertex_count;
    for (size_t v = 0, listed = count; v < vertex_count; v++) {
        queue[listed] = (uint32_t)v;
        listed += !seen[v];
    }
    size_t found = count;
    uint64_t arcs = 0;
    for (size_t i = count; i < vertex_count; i++) {
        const size_t first = neighbours.first[queue[i]];
        const size_t end = neighbours.first[queue[i] + 1];
        unsigned touches = 0;
        for (size_t a = first; a < end; a++) {
            touches |= seen[neighbours.to[a]];
        }
        queue[found] = queue[i];
        found += touches;
        arcs += end - first;
    }
    for (size_t i = count; i < found; i++) {
        seen[queue[i]] = 1;
    }
    game->work->steps += arcs + vertex_count;
    return found;
}

/* A pull scans every vertex, so it is kept for levels that are a good share of the graph. */
size_t flip_game_search(const flip_game *game, flip_neighbours neighbours, uint8_t *seen,
                        size_t count, uint32_t depth) {
    const size_t vertex_count = game->vertex_count;
    uint64_t arcs = 0;
    for (size_t done = 0; depth > 0 && done < count && count < vertex_count; depth--) {
        const size_t level_end = count;
        const bool pull =
            neighbours.mutual && count - done > vertex_count - count + vertex_count / 16;
        count = pull ? pull_level(game, neighbours, seen, count)
                     : push_level(neighbours, seen, game->queue, done, count, &arcs);
        done = level_end;
    }
    game->work->steps += arcs;
    return count;
}

void flip_game_hops(const flip_game *game, flip_neighbours neighbours, uint32_t source,
                    uint32_t *hops) {
    uint32_t *queue = game->queue;
    memset(hops, 0xff, game->vertex_count * sizeof *hops);
    hops[source] = 0;
    queue[0] = source;
    uint64_t arcs = 0;
    for (size_t done = 0, count = 1; done < count; done++) {
        const uint32_t next = hops[queue[done]] + 1;
        const size_t end = neighbours.first[queue[done] + 1];
        arcs += end - neighbours.first[queue[done]];
        for (size_t a = neighbours.first[queue[done]]; a < end; a++) {
            const uint32_t v = neighbours.to[a];
            queue[count] = v;
            count += hops[v] == UINT32_MAX;
            hops[v] = hops[v] < next ? hops[v] : next;
        }
    }
    game->work->steps += arcs;
}

void flip_game_hold_starts(const flip_game *game, uint8_t *held) {
    memset(held, !game->start.given, game->vertex_count);
    if (game->start.given) {
        held[game->start.value] = 1;
    }
}
