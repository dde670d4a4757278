/* sdw-tree `rerooting`: the width of a tree, and the tripod that has it.
 * One pass up the tree gives each vertex its two deepest branches below, and one pass down adds
 * the branch above. A branch that drops out of a vertex's top two is a third one, and the deepest
 * such is the width. The order comes from peeling leaves: a vertex keeps the XOR of its edges,
 * which names the last one left, so no neighbour lists are built. O(n), in 36 bytes a vertex.
 * Source: ours. */
#include "kernels/base/basics.h"
#include "kernels/problems/sdw-tree/tree.h"

typedef struct node {
    double depths[2];
    uint32_t leaves[2];
    uint32_t degree, edge;
} node;

typedef struct rerooting {
    flip_graph tree;
    node *nodes;
    uint32_t *order;  /* children before their parents; the root is last */
    flip_tripod best; /* only its centre and its third branch, until the end */
    uint64_t steps;
} rerooting;

static inline void add_branch(rerooting *r, uint32_t vertex, flip_branch branch) {
    node *to = &r->nodes[vertex];
    r->steps++;
    flip_branch third = branch;
    if (branch.depth > to->depths[1]) {
        const size_t place = branch.depth <= to->depths[0];
        third = (flip_branch){to->depths[1], to->leaves[1]};
        to->depths[1] = to->depths[0];
        to->leaves[1] = to->leaves[0];
        to->depths[place] = branch.depth;
        to->leaves[place] = branch.leaf;
    }
    if (third.depth > r->best.branches[2].depth) {
        r->best.centre = vertex;
        r->best.branches[2] = third;
    }
}

/* One of a vertex's branches, as seen across an edge. With no such branch, the vertex is a leaf. */
static inline flip_branch across(const rerooting *r, const node *from, size_t rank, uint32_t edge) {
    return (flip_branch){flip_max(from->depths[rank], 0) + r->tree.lengths[edge],
                         from->leaves[rank]};
}

static inline uint32_t parent_of(const rerooting *r, uint32_t vertex) {
    const flip_edge edge = r->tree.edges[r->nodes[vertex].edge];
    return edge.from ^ edge.to ^ vertex;
}

static void link_nodes(rerooting *r) {
    for (uint32_t v = 0; v < r->tree.vertex_count; v++) {
        r->nodes[v] = (node){.depths = {-1, -1}, .leaves = {v, v}};
    }
    for (uint32_t e = 0; e < r->tree.edge_count; e++, r->steps++) {
        node *ends[2] = {&r->nodes[r->tree.edges[e].from], &r->nodes[r->tree.edges[e].to]};
        for (size_t i = 0; i < 2; i++) {
            ends[i]->degree++;
            ends[i]->edge ^= e;
        }
    }
}

/* Leaves wait in a queue, so the loads of one do not wait for those of the last. Gives the number
 * of vertices that come before the first fork in the order. */
static size_t pass_up(rerooting *r) {
    size_t found = 0;
    for (uint32_t v = 0; v < r->tree.vertex_count; v++) {
        r->order[found] = v;
        found += r->nodes[v].degree <= 1;
    }
    size_t unforked = 0;
    for (size_t done = 0; done < r->tree.edge_count; done++) {
        const node *child = &r->nodes[r->order[done]];
        const uint32_t parent = parent_of(r, r->order[done]);
        unforked += unforked == done && child->depths[1] < 0;
        r->nodes[parent].edge ^= child->edge;
        add_branch(r, parent, across(r, child, 0, child->edge));
        r->order[found] = parent;
        found += --r->nodes[parent].degree == 1;
    }
    return unforked;
}

/* A vertex with no fork at or below it is no centre, and has none to tell. */
static void pass_down(rerooting *r, size_t unforked) {
    for (size_t i = r->tree.edge_count; i-- > unforked;) {
        const node *child = &r->nodes[r->order[i]];
        const node *parent = &r->nodes[parent_of(r, r->order[i])];
        const size_t rank = parent->leaves[0] == child->leaves[0];
        add_branch(r, r->order[i], across(r, parent, rank, child->edge));
    }
}

flip_status flip_tree_rerooting(const flip_instance *instance, const flip_request *request,
                                flip_result *result) {
    flip_pool pool = {0};
    rerooting r = {.tree = instance->inputs[0].graph, .best = flip_bare_tripod(0)};
    r.nodes = FLIP_TAKE(&pool, node, r.tree.vertex_count);
    r.order = FLIP_TAKE(&pool, uint32_t, r.tree.vertex_count + 1);
    if (!pool.failed) {
        link_nodes(&r);
        const size_t unforked = pass_up(&r);
        pass_down(&r, unforked);
        const node *centre = &r.nodes[r.best.centre];
        for (size_t i = 0; i < 2; i++) {
            r.best.branches[i] = (flip_branch){centre->depths[i], centre->leaves[i]};
        }
        flip_tripod_report(r.best, request, result);
        result->work.steps = r.steps;
    }
    return flip_pool_close(&pool, FLIP_OK);
}
