/* Rerooting: one pass up the tree gives each vertex its deepest branches below, and one pass down
 * adds the branch above. The order comes from peeling leaves. A vertex keeps the XOR of its
 * neighbours and of its edges, which name the last ones left, so no neighbour lists are built.
 * Linear, in 52 bytes a vertex. */
#include "kernels/graphs/tree.h"

typedef struct node {
    double depths[3]; /* of the deepest branches so far */
    uint32_t leaves[3];
    uint32_t degree, parent, edge;
} node;

static inline void add_branch(node *to, double depth, uint32_t leaf) {
    size_t place = 3;
    for (; place > 0 && depth > to->depths[place - 1]; place--) {
        if (place < 3) {
            to->depths[place] = to->depths[place - 1];
            to->leaves[place] = to->leaves[place - 1];
        }
    }
    if (place < 3) {
        to->depths[place] = depth;
        to->leaves[place] = leaf;
    }
}

static void link_nodes(flip_graph tree, node *nodes) {
    for (uint32_t v = 0; v < tree.vertex_count; v++) {
        nodes[v] = (node){.depths = {-1, -1, -1}, .leaves = {v, v, v}};
    }
    for (uint32_t e = 0; e < tree.edge_count; e++) {
        const uint32_t ends[2] = {tree.edges[e].from, tree.edges[e].to};
        for (size_t i = 0; i < 2; i++) {
            nodes[ends[i]].degree++;
            nodes[ends[i]].parent ^= ends[1 - i];
            nodes[ends[i]].edge ^= e;
        }
    }
}

/* A vertex with no such branch is a leaf, and stands for itself. */
static inline double depth_of(const node *from, size_t rank) {
    return from->depths[rank] > 0 ? from->depths[rank] : 0;
}

/* Leaves wait in a queue, so the loads of one do not wait for those of the last. The root is the
 * last in the order. */
static void pass_up(flip_graph tree, node *nodes, uint32_t *order) {
    size_t found = 0;
    for (uint32_t v = 0; v < tree.vertex_count; v++) {
        order[found] = v;
        found += nodes[v].degree <= 1;
    }
    for (size_t done = 0; done < tree.edge_count; done++) {
        const node *child = &nodes[order[done]];
        node *parent = &nodes[child->parent];
        parent->parent ^= order[done];
        parent->edge ^= child->edge;
        add_branch(parent, depth_of(child, 0) + tree.lengths[child->edge], child->leaves[0]);
        order[found] = child->parent;
        found += --parent->degree == 1;
    }
}

static uint32_t pass_down(flip_graph tree, node *nodes, const uint32_t *order) {
    uint32_t best = order[tree.edge_count];
    double width = nodes[best].depths[2];
    for (size_t i = tree.edge_count; i-- > 0;) {
        node *child = &nodes[order[i]];
        if (child->depths[0] < 0) { /* a leaf is no centre, and has no children to tell */
            continue;
        }
        const node *parent = &nodes[child->parent];
        const size_t rank = parent->leaves[0] == child->leaves[0];
        add_branch(child, depth_of(parent, rank) + tree.lengths[child->edge], parent->leaves[rank]);
        if (child->depths[2] > width) {
            width = child->depths[2];
            best = order[i];
        }
    }
    return best;
}

flip_status flip_tree_rerooting(const flip_instance *instance, const flip_request *request,
                                flip_result *result) {
    flip_pool pool = {0};
    const flip_graph tree = instance->inputs[0].graph;
    node *nodes = FLIP_TAKE(&pool, node, tree.vertex_count);
    uint32_t *order = FLIP_TAKE(&pool, uint32_t, tree.vertex_count + 1);
    if (!pool.failed) {
        link_nodes(tree, nodes);
        pass_up(tree, nodes, order);
        flip_tripod best = {.centre = pass_down(tree, nodes, order)};
        for (size_t i = 0; i < 3; i++) {
            best.branches[i] =
                (flip_branch){nodes[best.centre].depths[i], nodes[best.centre].leaves[i]};
        }
        flip_tripod_report(best, request, result);
        result->work.steps = 3 * tree.vertex_count;
    }
    return flip_pool_close(&pool, FLIP_OK);
}
