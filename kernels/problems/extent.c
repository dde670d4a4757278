/* The length that tolerances are a share of. */
#include "kernels/base/adjacency.h"
#include "kernels/base/frame.h"

typedef struct tree_visit {
    uint32_t vertex, parent;
    double depth;
} tree_visit;

static tree_visit deepest_from(flip_graph tree, flip_adjacency adjacency, uint32_t root,
                               tree_visit *stack) {
    tree_visit deepest = {root, root, 0};
    size_t height = 0;
    stack[height++] = deepest;
    while (height > 0) {
        const tree_visit visit = stack[--height];
        deepest = visit.depth > deepest.depth ? visit : deepest;
        for (size_t a = adjacency.first[visit.vertex]; a < adjacency.first[visit.vertex + 1]; a++) {
            const flip_arc arc = adjacency.arcs[a];
            if (arc.to != visit.parent) {
                stack[height++] =
                    (tree_visit){arc.to, visit.vertex, visit.depth + tree.lengths[arc.edge]};
            }
        }
    }
    return deepest;
}

static double tree_diameter(flip_pool *pool, flip_graph tree) {
    const flip_adjacency adjacency = flip_adjacency_build(pool, tree, FLIP_BOTH_WAYS);
    tree_visit *stack = FLIP_TAKE(pool, tree_visit, tree.vertex_count);
    if (pool->failed) {
        return 0;
    }
    const uint32_t end = deepest_from(tree, adjacency, 0, stack).vertex;
    return deepest_from(tree, adjacency, end, stack).depth;
}

static double box_diagonal(flip_pool *pool, const flip_problem *problem,
                           const flip_instance *instance) {
    flip_curve *sets = FLIP_TAKE(pool, flip_curve, instance->input_count);
    if (!sets) {
        return 0;
    }
    for (size_t i = 0; i < instance->input_count; i++) {
        const flip_input *input = &instance->inputs[i];
        sets[i] = flip_input_rule_at(problem, i)->kind == FLIP_NETWORK
                      ? (flip_curve){input->graph.coordinates, input->graph.vertex_count, 2}
                      : input->curve;
    }
    const flip_frame frame = flip_frame_around(pool, sets, instance->input_count);
    return pool->failed ? 0 : frame.extent / frame.scale;
}

flip_status flip_extent(const flip_problem *problem, const flip_instance *instance,
                        double *extent) {
    flip_pool pool = {0};
    const flip_kind kind = problem->inputs[0].kind;
    *extent = kind == FLIP_GRAPH  ? 1
              : kind == FLIP_TREE ? tree_diameter(&pool, instance->inputs[0].graph)
                                  : box_diagonal(&pool, problem, instance);
    return flip_pool_close(&pool, FLIP_OK);
}
