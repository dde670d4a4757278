#include "kernels/problems/sdw-tree/tree.h"

#include "kernels/base/basics.h"

flip_hung_tree flip_hung_tree_make(flip_pool *pool, flip_graph tree, flip_work *work) {
    flip_hung_tree hung = {.tree = tree, .work = work};
    hung.adjacency = flip_adjacency_build(pool, tree, FLIP_BOTH_WAYS);
    hung.order = FLIP_TAKE(pool, uint32_t, tree.vertex_count);
    hung.parents = FLIP_TAKE(pool, uint32_t, tree.vertex_count);
    hung.depths = FLIP_TAKE(pool, double, tree.vertex_count);
    return hung;
}

uint32_t flip_tree_hang(const flip_hung_tree *hung, uint32_t root) {
    const flip_adjacency adjacency = hung->adjacency;
    flip_branch deepest = {0, root};
    hung->order[0] = hung->parents[root] = root;
    hung->depths[root] = 0;
    uint64_t steps = 0;
    for (size_t done = 0, found = 1; done < found; done++, steps++) {
        const uint32_t v = hung->order[done];
        const double depth = hung->depths[v];
        /* A tie goes to the later vertex, so that edges of no length still lead to a leaf. */
        deepest = depth >= deepest.depth ? (flip_branch){depth, v} : deepest;
        for (size_t a = adjacency.first[v]; a < adjacency.first[v + 1]; a++) {
            const flip_arc arc = adjacency.arcs[a];
            if (arc.to != hung->parents[v]) {
                hung->order[found++] = arc.to;
                hung->parents[arc.to] = v;
                hung->depths[arc.to] = depth + hung->tree.lengths[arc.edge];
            }
        }
    }
    hung->work->steps += steps;
    return deepest.leaf;
}

void flip_tripod_report(flip_tripod best, const flip_request *request, flip_result *result) {
    result->value = flip_max(best.branches[2].depth, 0);
    result->answer = request->decide && result->value >= request->threshold;
    if (best.branches[2].depth < 0) {
        result->event = (flip_event){.kind = "path"};
        return;
    }
    result->event = (flip_event){"tripod", 4, {{"centre", {0, FLIP_VERTEX, best.centre}}}};
    for (size_t i = 0; i < 3; i++) {
        result->event.features[i + 1] =
            (flip_feature){"leaf", {0, FLIP_VERTEX, best.branches[i].leaf}};
    }
}
