/* The searches that every implementation of evade-graph uses. */
#include "kernels/graphs/chase.h"

#include <string.h>

flip_neighbours flip_neighbours_build(flip_pool *pool, flip_graph graph, flip_direction direction) {
    const flip_adjacency adjacency = flip_adjacency_build(pool, graph, direction);
    const size_t count = adjacency.first ? adjacency.first[graph.vertex_count] : 0;
    uint32_t *to = FLIP_TAKE(pool, uint32_t, count);
    for (size_t a = 0; to && a < count; a++) {
        to[a] = adjacency.arcs[a].to;
    }
    flip_pool_return(pool, adjacency.arcs);
    return (flip_neighbours){adjacency.first, to};
}

flip_chase flip_chase_make(flip_pool *pool, const flip_instance *instance, flip_work *work) {
    const flip_graph graph = instance->inputs[0].graph;
    const flip_options *options = &instance->options;
    flip_chase chase = {.vertex_count = graph.vertex_count,
                        .red = instance->inputs[1].walk,
                        .speed = options->speed.given ? options->speed.value : 1,
                        .start = options->start_vertex,
                        .work = work};
    chase.around = flip_neighbours_build(pool, graph, FLIP_BOTH_WAYS);
    chase.moves =
        options->directed ? flip_neighbours_build(pool, graph, FLIP_FORWARD) : chase.around;
    chase.queue = FLIP_TAKE(pool, uint32_t, graph.vertex_count + 1);
    chase.seen = FLIP_TAKE(pool, uint8_t, graph.vertex_count);
    return chase;
}

/* Whether a neighbour is new cannot be predicted, so it is always written and then kept or not. */
size_t flip_chase_search(const flip_chase *chase, flip_neighbours neighbours,
                         uint8_t *restrict seen, size_t count, uint32_t depth) {
    uint32_t *restrict queue = chase->queue;
    const size_t vertex_count = chase->vertex_count;
    uint64_t arcs = 0;
    for (size_t done = 0; depth > 0 && done < count; depth--) {
        for (const size_t level_end = count; done < level_end; done++) {
            const size_t first = neighbours.first[queue[done]];
            const size_t end = neighbours.first[queue[done] + 1];
            for (size_t a = first; a < end; a++) {
                const uint32_t v = neighbours.to[a];
                queue[count] = v;
                count += !seen[v];
                seen[v] = 1;
            }
            arcs += end - first;
        }
        depth = count < vertex_count ? depth : 1;
    }
    chase->work->steps += arcs;
    return count;
}

void flip_chase_hops(const flip_chase *chase, flip_neighbours neighbours, uint32_t source,
                     uint32_t *hops) {
    uint32_t *queue = chase->queue;
    memset(hops, 0xff, chase->vertex_count * sizeof *hops);
    hops[source] = 0;
    queue[0] = source;
    for (size_t done = 0, count = 1; done < count; done++) {
        const uint32_t next = hops[queue[done]] + 1;
        const size_t end = neighbours.first[queue[done] + 1];
        for (size_t a = neighbours.first[queue[done]]; a < end; a++) {
            const uint32_t v = neighbours.to[a];
            queue[count] = v;
            count += hops[v] == UINT32_MAX;
            hops[v] = hops[v] < next ? hops[v] : next;
        }
    }
    chase->work->steps += neighbours.first[chase->vertex_count];
}

void flip_chase_hold_starts(const flip_chase *chase, uint8_t *held) {
    memset(held, !chase->start.given, chase->vertex_count);
    if (chase->start.given) {
        held[chase->start.value] = 1;
    }
}
