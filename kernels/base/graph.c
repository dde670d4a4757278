#include "kernels/base/graph.h"

#include "kernels/base/adjacency.h"
#include "kernels/base/fault.h"
#include "kernels/base/union_find.h"

flip_status flip_check_connected(flip_graph graph, size_t input, const char *noun, bool acyclic,
                                 flip_fault *fault) {
    flip_pool pool = {0};
    uint32_t *parents = FLIP_TAKE(&pool, uint32_t, graph.vertex_count);
    if (!parents) {
        return flip_pool_close(&pool, FLIP_NO_MEMORY);
    }
    for (uint32_t v = 0; v < graph.vertex_count; v++) {
        parents[v] = v;
    }
    size_t parts = graph.vertex_count;
    flip_status status = FLIP_OK;
    for (size_t e = 0; status == FLIP_OK && e < graph.edge_count; e++) {
        const uint32_t a = flip_forest_find(parents, graph.edges[e].from);
        const uint32_t b = flip_forest_find(parents, graph.edges[e].to);
        flip_forest_join(parents, a, b, false);
        parts -= a != b;
        if (a == b && acyclic) {
            status = flip_fail_at(fault, (flip_place){input, FLIP_EDGE, e},
                                  "this edge closes a cycle, so the input is not a tree");
        }
    }
    if (status == FLIP_OK && parts > 1) {
        status = flip_fail_at(fault, (flip_place){.input = input},
                              "the %s is not connected: it has %zu parts", noun, parts);
    }
    return flip_pool_close(&pool, status);
}

/* Steps are grouped by the vertex that they leave, so that a hub's neighbours are marked once. */
size_t flip_first_false_step(flip_pool *pool, flip_graph graph, flip_walk walk, bool directed) {
    flip_edge *steps = FLIP_TAKE(pool, flip_edge, walk.count - 1);
    if (!steps) {
        return 0;
    }
    for (size_t i = 1; i < walk.count; i++) {
        steps[i - 1] = (flip_edge){walk.vertices[i - 1], walk.vertices[i]};
    }
    const flip_graph walked = {
        .vertex_count = graph.vertex_count, .edge_count = walk.count - 1, .edges = steps};
    const flip_adjacency taken = flip_adjacency_build(pool, walked, FLIP_FORWARD);
    const flip_adjacency allowed =
        flip_adjacency_build(pool, graph, directed ? FLIP_FORWARD : FLIP_BOTH_WAYS);
    uint32_t *marked_by = FLIP_TAKE_ZEROS(pool, uint32_t, graph.vertex_count);
    size_t first = 0;
    for (uint32_t v = 0; !pool->failed && v < graph.vertex_count; v++) {
        marked_by[v] = v + 1;
        for (size_t a = allowed.first[v]; a < allowed.first[v + 1]; a++) {
            marked_by[allowed.arcs[a].to] = v + 1;
        }
        for (size_t a = taken.first[v]; a < taken.first[v + 1]; a++) {
            const size_t place = (size_t)taken.arcs[a].edge + 1;
            if (marked_by[taken.arcs[a].to] != v + 1 && (first == 0 || place < first)) {
                first = place;
            }
        }
    }
    return first;
}
