#include "kernels/base/adjacency.h"

flip_adjacency flip_adjacency_build(flip_pool *pool, flip_graph graph, flip_direction direction) {
    const bool forward = direction != FLIP_BACKWARD;
    const bool backward = direction != FLIP_FORWARD;
    uint32_t *first = FLIP_TAKE_ZEROS(pool, uint32_t, graph.vertex_count + 1);
    flip_arc *arcs = FLIP_TAKE(pool, flip_arc, graph.edge_count * (forward && backward ? 2 : 1));
    if (!first || !arcs) {
        return (flip_adjacency){0};
    }
    for (size_t i = 0; i < graph.edge_count; i++) {
        first[graph.edges[i].from] += forward;
        first[graph.edges[i].to] += backward;
    }
    for (size_t v = 1; v <= graph.vertex_count; v++) {
        first[v] += first[v - 1];
    }
    /* Filling each row from its end leaves first[v] at its start. */
    for (uint32_t i = (uint32_t)graph.edge_count; i-- > 0;) {
        const flip_edge edge = graph.edges[i];
        if (forward) {
            arcs[--first[edge.from]] = (flip_arc){edge.to, i};
        }
        if (backward) {
            arcs[--first[edge.to]] = (flip_arc){edge.from, i};
        }
    }
    return (flip_adjacency){first, arcs};
}
