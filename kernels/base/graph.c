#include "kernels/base/graph.h"

#include "kernels/base/fault.h"
#include "kernels/base/union_find.h"

#include <string.h>

flip_status flip_check_connected(flip_graph graph, size_t input, const char *noun, bool acyclic,
                                 flip_fault *fault) {
    flip_pool pool = {0};
    uint32_t *parents = FLIP_TAKE(&pool, uint32_t, graph.vertex_count);
    if (!parents) {
        return flip_pool_close(&pool, FLIP_NO_MEMORY);
    }
    flip_forest_start(parents, graph.vertex_count);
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

static flip_edge in_order(flip_edge edge, bool directed) {
    return directed || edge.from < edge.to ? edge : (flip_edge){edge.to, edge.from};
}

/* Chains the edges by their first ends; along one chain, a second end seen twice is a repeat. An
 * edge's slot holds its link in the chain until the edge is met. */
void flip_find_first_copies(flip_graph graph, bool directed, uint32_t *scratch, uint32_t *copies) {
    uint32_t *chains = scratch;
    uint32_t *seen = scratch + graph.vertex_count;
    memset(scratch, 0xff, 2 * graph.vertex_count * sizeof *scratch);
    for (uint32_t e = (uint32_t)graph.edge_count; e-- > 0;) {
        const uint32_t from = in_order(graph.edges[e], directed).from;
        copies[e] = chains[from];
        chains[from] = e;
    }
    for (uint32_t from = 0; from < graph.vertex_count; from++) {
        for (uint32_t e = chains[from], next; e != UINT32_MAX; e = next) {
            uint32_t *twin = &seen[in_order(graph.edges[e], directed).to];
            if (*twin == UINT32_MAX || in_order(graph.edges[*twin], directed).from != from) {
                *twin = e;
            }
            next = copies[e];
            copies[e] = *twin;
        }
    }
}
