/* sdw-tree `diameter`: the width of a tree, and the tripod that has it.
 * Some best centre lies on a diameter, whose two ends are its two deepest branches, so the width
 * is the greatest distance of a vertex from the diameter. O(n).
 * Source: arXiv:2203.04548, section 3.4. */
#include "kernels/problems/sdw-tree/tree.h"

static flip_tripod farthest_from_diameter(const flip_hung_tree *hung, uint32_t *anchors) {
    const size_t count = hung->tree.vertex_count;
    const uint32_t first = flip_tree_hang(hung, 0);
    const uint32_t last = flip_tree_hang(hung, first);
    anchors[first] = first + 1; /* where a vertex joins the diameter, plus one */
    for (uint32_t v = last; v != first; v = hung->parents[v]) {
        anchors[v] = v + 1;
    }
    flip_tripod best = flip_bare_tripod(first);
    for (size_t i = 0; i < count; i++) {
        const uint32_t v = hung->order[i];
        hung->work->steps++;
        if (anchors[v]) {
            continue;
        }
        anchors[v] = anchors[hung->parents[v]];
        const uint32_t centre = anchors[v] - 1;
        const double along = hung->depths[centre];
        if (hung->depths[v] - along >= best.branches[2].depth) {
            const flip_branch back = {along, first};
            const flip_branch on = {hung->depths[last] - along, last};
            best = (flip_tripod){centre,
                                 {back.depth > on.depth ? back : on,
                                  back.depth > on.depth ? on : back,
                                  {hung->depths[v] - along, v}}};
        }
    }
    return best;
}

flip_status flip_tree_diameter(const flip_instance *instance, const flip_request *request,
                               flip_result *result) {
    flip_pool pool = {0};
    const flip_graph tree = instance->inputs[0].graph;
    const flip_hung_tree hung = flip_hung_tree_make(&pool, tree, &result->work);
    uint32_t *anchors = FLIP_TAKE_ZEROS(&pool, uint32_t, tree.vertex_count);
    if (!pool.failed) {
        flip_tripod_report(farthest_from_diameter(&hung, anchors), request, result);
    }
    return flip_pool_close(&pool, FLIP_OK);
}
