#include "kernels/engines/roam/spread.h"

#include "kernels/base/basics.h"

static bool is_ring(flip_graph graph) {
    bool ring = graph.edge_count == graph.vertex_count;
    for (size_t e = 0; ring && e < graph.edge_count; e++) {
        ring = graph.edges[e].from == e && graph.edges[e].to == (e + 1) % graph.edge_count;
    }
    return ring;
}

flip_spreader flip_spreader_make(flip_pool *pool, flip_graph graph) {
    const flip_adjacency adjacency = flip_adjacency_build(pool, graph, FLIP_BOTH_WAYS);
    return (flip_spreader){graph, adjacency, flip_radix_queue_make(pool, 3 * graph.edge_count),
                           is_ring(graph)};
}

/* Few edges raise an end, and those that store nothing do not hold up the next. */
static inline void relax(double *best, flip_edge edge, double width) {
    const double from = best[edge.from];
    const double to = best[edge.to];
    const double through = flip_min(flip_max(from, to), width);
    if (through > flip_min(from, to)) {
        best[edge.from] = flip_max(from, through);
        best[edge.to] = flip_max(to, through);
    }
}

static inline void offer(const flip_spreader *s, double *best, uint32_t vertex, double separation) {
    if (separation > best[vertex]) {
        best[vertex] = separation;
        flip_radix_queue_add(s->queue, flip_falling_key(separation), vertex);
    }
}

/* Once round each way, and on for as long as the figure carried round raises any. */
static void spread_round(size_t count, const double *restrict widths, double *restrict best) {
    double carried = 0;
    for (size_t v = 0; v < count; v++) {
        best[v] = flip_max(best[v], carried);
        carried = flip_min(best[v], widths[v]);
    }
    for (size_t v = 0; v < count && carried > best[v]; v++) {
        best[v] = carried;
        carried = flip_min(carried, widths[v]);
    }
    carried = 0;
    for (size_t v = count; v-- > 0;) {
        carried = flip_max(best[v], flip_min(carried, widths[v]));
        best[v] = carried;
    }
    for (size_t v = count; v-- > 0 && flip_min(carried, widths[v]) > best[v];) {
        carried = flip_min(carried, widths[v]);
        best[v] = carried;
    }
}

/* A pass each way does most of the spreading, and all of it along a chain of edges
 * in order. Dijkstra's search finishes from the edges that can still raise an end. */
size_t flip_spread(const flip_spreader *s, const double *widths, double *best) {
    const flip_graph graph = s->graph;
    if (s->ring) {
        spread_round(graph.vertex_count, widths, best);
        return 0;
    }
    for (size_t e = 0; e < graph.edge_count; e++) {
        relax(best, graph.edges[e], widths[e]);
    }
    for (size_t e = graph.edge_count; e-- > 0;) {
        relax(best, graph.edges[e], widths[e]);
    }
    flip_radix_queue_restart(s->queue);
    for (size_t e = 0; e < graph.edge_count; e++) {
        const flip_edge edge = graph.edges[e];
        const double through = flip_min(flip_max(best[edge.from], best[edge.to]), widths[e]);
        if (through > flip_min(best[edge.from], best[edge.to])) {
            offer(s, best, best[edge.from] < best[edge.to] ? edge.from : edge.to, through);
        }
    }
    for (const flip_radix_entry *next; (next = flip_radix_queue_take(s->queue));) {
        const uint32_t v = next->item;
        if (next->key == flip_falling_key(best[v])) {
            for (size_t a = s->adjacency.first[v]; a < s->adjacency.first[v + 1]; a++) {
                const flip_arc arc = s->adjacency.arcs[a];
                offer(s, best, arc.to, flip_min(best[v], widths[arc.edge]));
            }
        }
    }
    return s->queue->added;
}
