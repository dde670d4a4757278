/* A vertex's paths to the two ends of a shortest path join it at two places, and between those the
 * path is a convex chain. The vertex sees that chain between the first pieces of its two paths. If
 * the chain's nearest point lies in that window, the vertex has a straight way to the path.
 * Otherwise its way begins as one of its two paths does, and keeps to that tree until it can go
 * straight.
 *
 * Shortest ways do not cross, so round the boundary their ends move along the path once and back.
 * One pointer follows them, never overshoots, and so takes O(n) steps in all. */
#include "kernels/problems/evade-shortest/clearance.h"

typedef struct survey {
    const flip_path_tree *from, *to;
    uint32_t *path;         /* its nodes, each at its depth in `from` */
    uint32_t last;          /* the index of its end */
    uint32_t *first_joins;  /* where each node's path from the beginning leaves it */
    uint32_t *second_joins; /* and where that from the end does */
    uint32_t edge;          /* the pointer */
    uint64_t steps;
} survey;

static flip_point path_point(const survey *walk, uint32_t index) {
    return flip_path_tree_point(walk->from, walk->path[index]);
}

static void find_joins(const survey *walk, const flip_path_tree *tree, uint32_t root_index,
                       uint32_t *joins) {
    joins[tree->root] = root_index;
    for (uint32_t i = 0; i < tree->root; i++) {
        const uint32_t node = tree->order[i];
        const uint32_t depth = walk->from->nodes[node].depth;
        const bool on_path = depth <= walk->last && walk->path[depth] == node;
        joins[node] = on_path ? depth : joins[tree->nodes[node].parent];
    }
}

typedef struct window {
    flip_point eye, back, ahead; /* the vertex, and its parents in the two trees */
    int turn;                    /* the side of `ahead`, seen past `back` */
} window;

static double lead(flip_point point, flip_point from, flip_point to) {
    return flip_point_dot(flip_point_minus(point, from), flip_point_minus(to, from));
}

static bool is_after_back(window view, flip_point point) {
    return flip_side(view.eye, view.back, point) * view.turn >= 0;
}

static bool is_before_ahead(window view, flip_point point) {
    return flip_side(view.eye, point, view.ahead) * view.turn >= 0;
}

/* Where the window's edge touches the chain and runs on, rounding may put the touching point just
 * outside, and the way through the parent would be much longer. */
static bool is_grazed(window view, flip_point point) {
    return flip_min(flip_point_segment_distance(point, view.eye, view.back),
                    flip_point_segment_distance(point, view.eye, view.ahead)) <= 0x1p-44;
}

static void move_pointer(survey *walk, window view, uint32_t first, uint32_t last) {
    uint32_t edge = walk->edge < first ? first : walk->edge > last ? last : walk->edge;
    while (edge < last &&
           lead(view.eye, path_point(walk, edge + 1), path_point(walk, edge + 2)) > 0 &&
           is_before_ahead(view, path_point(walk, edge + 1))) {
        edge++;
        walk->steps++;
    }
    while (edge > first && lead(view.eye, path_point(walk, edge), path_point(walk, edge - 1)) > 0 &&
           is_after_back(view, path_point(walk, edge))) {
        edge--;
        walk->steps++;
    }
    walk->edge = edge;
}

/* Infinite if the vertex has no straight way. */
static double straight_distance(survey *walk, uint32_t vertex) {
    const uint32_t first = walk->first_joins[vertex];
    const uint32_t second = walk->second_joins[vertex];
    if (first >= second) {
        return walk->path[first] == vertex ? 0 : INFINITY;
    }
    window view = {walk->from->scene->points[vertex],
                   flip_path_tree_point(walk->from, walk->from->nodes[vertex].parent),
                   flip_path_tree_point(walk->to, walk->to->nodes[vertex].parent), 0};
    if (flip_point_same(view.back, view.ahead)) {
        return INFINITY;
    }
    view.turn = flip_side(view.eye, view.back, view.ahead);
    if (view.turn == 0) {
        return lead(view.back, view.eye, view.ahead) <= 0 ? 0 : INFINITY;
    }
    move_pointer(walk, view, first, second - 1);
    const flip_point a = path_point(walk, walk->edge);
    const flip_point b = path_point(walk, walk->edge + 1);
    const double share = flip_point_share(view.eye, a, b);
    const flip_point foot = flip_point_between(a, b, share);
    const flip_point along = flip_point_minus(b, a);
    const bool seen = share > 0 && share < 1
                          ? flip_point_dot(flip_point_minus(view.back, view.eye), along) < 0 &&
                                flip_point_dot(flip_point_minus(view.ahead, view.eye), along) > 0
                          : is_after_back(view, foot) && is_before_ahead(view, foot);
    return seen || is_grazed(view, foot) ? flip_point_distance(view.eye, foot) : INFINITY;
}

static void follow(const flip_path_tree *tree, double *distances) {
    const flip_tree_node *nodes = tree->nodes;
    distances[tree->root] = 0;
    for (uint32_t i = 0; i < tree->root; i++) {
        const uint32_t node = tree->order[i];
        const uint32_t parent = nodes[node].parent;
        const double leg = nodes[node].distance - nodes[parent].distance;
        distances[node] = flip_min(distances[node], distances[parent] + leg);
    }
}

const double *flip_path_clearances(flip_pool *pool, const flip_path_tree *from,
                                   const flip_path_tree *to, uint32_t end, uint64_t *steps) {
    const uint32_t count = from->root;
    const uint32_t last = from->nodes[end].depth;
    survey walk = {from,
                   to,
                   FLIP_TAKE(pool, uint32_t, last + 1),
                   last,
                   FLIP_TAKE(pool, uint32_t, count + 1),
                   .second_joins = FLIP_TAKE(pool, uint32_t, count + 1)};
    double *distances = FLIP_TAKE(pool, double, count + 1);
    if (pool->failed) {
        return NULL;
    }
    for (uint32_t index = last + 1, node = end; index-- > 0; node = from->nodes[node].parent) {
        walk.path[index] = node;
    }
    find_joins(&walk, from, 0, walk.first_joins);
    find_joins(&walk, to, last, walk.second_joins);
    for (uint32_t node = 0; node < count; node++) {
        distances[node] = straight_distance(&walk, node);
        walk.steps++;
    }
    follow(from, distances);
    follow(to, distances);
    *steps += walk.steps;
    return distances;
}
