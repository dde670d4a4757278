/* Agents on the vertices of a graph or a tree. */
#include "kernels/base/adjacency.h"
#include "kernels/base/basics.h"
#include "kernels/problems/replay/replay.h"

#include <math.h>
#include <string.h>

/* A breadth-first search. Each vertex found has its hops, and the arc that leads back. */
typedef struct search {
    size_t count;
    uint32_t *queue, *hops;
    flip_arc *back;
} search;

static search search_make(flip_pool *pool, size_t count) {
    return (search){count, FLIP_TAKE(pool, uint32_t, count), FLIP_TAKE(pool, uint32_t, count),
                    FLIP_TAKE(pool, flip_arc, count)};
}

/* Stops at `to`. Gives UINT32_MAX if there is no way; a `to` of UINT32_MAX finds every vertex. */
static uint32_t hops_between(const search *s, flip_adjacency adjacency, uint32_t from,
                             uint32_t to) {
    memset(s->hops, 0xff, s->count * sizeof *s->hops);
    s->hops[from] = 0;
    s->queue[0] = from;
    s->back[from] = (flip_arc){from, 0};
    for (size_t done = 0, found = 1; done < found; done++) {
        const uint32_t v = s->queue[done];
        if (v == to) {
            return s->hops[v];
        }
        for (size_t a = adjacency.first[v]; a < adjacency.first[v + 1]; a++) {
            const flip_arc arc = adjacency.arcs[a];
            if (s->hops[arc.to] == UINT32_MAX) {
                s->hops[arc.to] = s->hops[v] + 1;
                s->back[arc.to] = (flip_arc){v, arc.edge};
                s->queue[found++] = arc.to;
            }
        }
    }
    return UINT32_MAX;
}

const char *flip_replay_on_graph(flip_replay *replay) {
    const flip_graph graph = replay->instance->inputs[0].graph;
    const flip_walk walk = replay->instance->inputs[1].walk;
    const flip_options *options = &replay->instance->options;
    const uint32_t *rows = replay->witness->vertices;
    const flip_adjacency around = flip_adjacency_build(&replay->pool, graph, FLIP_BOTH_WAYS);
    const flip_adjacency moves =
        options->directed ? flip_adjacency_build(&replay->pool, graph, FLIP_FORWARD) : around;
    const search s = search_make(&replay->pool, graph.vertex_count);
    if (options->start_vertex.given && rows[1] != options->start_vertex.value) {
        return "Blue does not start where it must";
    }
    replay->kept = INFINITY;
    for (size_t step = 0; !replay->pool.failed && step < walk.count; step++, rows += 2) {
        if (replay->witness->row_count != walk.count || rows[0] != walk.vertices[step]) {
            return "Red does not follow its walk";
        }
        const uint32_t moved = step ? hops_between(&s, moves, rows[-1], rows[1]) : 0;
        if (moved == UINT32_MAX || moved > (options->speed.given ? options->speed.value : 1)) {
            return "Blue goes farther in a step than it may";
        }
        replay->kept = flip_min(replay->kept, hops_between(&s, around, rows[0], rows[1]));
    }
    return NULL;
}

/* The tree hangs from each agent, so a move turns one arc round, and shows whether it leads towards
 * the other. A closed walk that takes each edge twice is a depth-first tour. */
const char *flip_replay_on_tree(flip_replay *replay) {
    const flip_graph tree = replay->instance->inputs[0].graph;
    const uint32_t *rows = replay->witness->vertices;
    const size_t last = 2 * replay->witness->row_count - 2;
    const flip_adjacency adjacency = flip_adjacency_build(&replay->pool, tree, FLIP_BOTH_WAYS);
    const search hung[] = {search_make(&replay->pool, tree.vertex_count),
                           search_make(&replay->pool, tree.vertex_count)};
    size_t *crossings = FLIP_TAKE_ZEROS(&replay->pool, size_t, tree.edge_count);
    if (replay->pool.failed) {
        return NULL;
    }
    uint32_t at[] = {rows[0], rows[1]};
    hops_between(&hung[0], adjacency, at[0], UINT32_MAX);
    hops_between(&hung[1], adjacency, at[1], UINT32_MAX);
    double separation = 0;
    for (uint32_t v = at[1]; v != at[0]; v = hung[0].back[v].to) {
        separation += tree.lengths[hung[0].back[v].edge];
    }
    replay->kept = separation;
    for (size_t i = 2; i < last + 2; i++) {
        const size_t agent = i % 2;
        const uint32_t from = at[agent];
        const uint32_t to = at[agent] = rows[i];
        const flip_arc arc = hung[agent].back[to];
        if (to == from) {
            continue;
        }
        if (arc.to != from) {
            return "an agent leaves the edges";
        }
        const bool nears = from != at[!agent] && hung[!agent].back[from].to == to;
        separation += nears ? -tree.lengths[arc.edge] : tree.lengths[arc.edge];
        replay->kept = flip_min(replay->kept, flip_max(separation, 0));
        hung[agent].back[from] = (flip_arc){to, arc.edge};
        crossings[arc.edge] += agent == 0;
    }
    bool tours = rows[last] == rows[0] && rows[last + 1] == rows[1];
    for (size_t e = 0; e < tree.edge_count; e++) {
        tours &= crossings[e] == 2;
    }
    return tours ? NULL : "the motion is not one depth-first tour that ends as it began";
}
