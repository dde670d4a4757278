/* sdw-tree `every-vertex`: the width of a tree, and the tripod that has it.
 * Hangs the tree from every vertex in turn, and takes the third-deepest branch. O(n^2).
 * Source: the characterisation in arXiv:2203.04548, section 3.4, applied directly. */
#include "kernels/problems/sdw-tree/tree.h"

static void add_branch(flip_tripod *tripod, flip_branch branch) {
    for (size_t i = 0; i < 3; i++) {
        if (branch.depth > tripod->branches[i].depth) {
            const flip_branch displaced = tripod->branches[i];
            tripod->branches[i] = branch;
            branch = displaced;
        }
    }
}

static flip_tripod tripod_at(const flip_hung_tree *hung, uint32_t centre, uint32_t *deepest_below) {
    const size_t count = hung->tree.vertex_count;
    flip_tree_hang(hung, centre);
    for (uint32_t v = 0; v < count; v++) {
        deepest_below[v] = v;
    }
    flip_tripod tripod = flip_bare_tripod(centre);
    uint64_t steps = 0;
    for (size_t i = count; i-- > 1; steps++) {
        const uint32_t parent = hung->parents[hung->order[i]];
        const uint32_t leaf = deepest_below[hung->order[i]];
        if (parent == centre) {
            add_branch(&tripod, (flip_branch){hung->depths[leaf], leaf});
        } else if (hung->depths[leaf] >= hung->depths[deepest_below[parent]]) {
            deepest_below[parent] = leaf;
        }
    }
    hung->work->steps += steps;
    return tripod;
}

flip_status flip_tree_every_vertex(const flip_instance *instance, const flip_request *request,
                                   flip_result *result) {
    flip_pool pool = {0};
    const flip_graph tree = instance->inputs[0].graph;
    const flip_hung_tree hung = flip_hung_tree_make(&pool, tree, &result->work);
    uint32_t *deepest_below = FLIP_TAKE(&pool, uint32_t, tree.vertex_count);
    flip_tripod best = flip_bare_tripod(0);
    for (uint32_t v = 0; !pool.failed && v < tree.vertex_count; v++) {
        const flip_tripod tripod = tripod_at(&hung, v, deepest_below);
        best = tripod.branches[2].depth > best.branches[2].depth ? tripod : best;
    }
    flip_tripod_report(best, request, result);
    return flip_pool_close(&pool, FLIP_OK);
}
