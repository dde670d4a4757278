/* Shortest-path trees from a point, by funnels, in linear time. */
#pragma once

#include "kernels/geometry/polygon.h"

/* What a tree reaches. Nodes are the polygon's vertices, then its guests: guest k is node
 * polygon->count + k. Guests, such as the vertices of Blue's path, are always leaves. */
typedef struct flip_scene {
    const flip_polygon *polygon;
    uint32_t node_count;
    const flip_point *points;
    const uint32_t *first_guest; /* the first guest node in each triangle; NULL with no guests */
    const uint32_t *next_guest;  /* by guest; both end in FLIP_NOWHERE */
} flip_scene;

/* On failure pool->failed is set. */
flip_scene flip_scene_make(flip_pool *pool, const flip_polygon *polygon, const flip_site *guests,
                           size_t guest_count);

typedef struct flip_tree_node {
    double distance;
    uint32_t parent; /* the last vertex where the path really turns, or the root */
    uint32_t depth;
} flip_tree_node;

/* One thread grows a tree, again and again; between times any number may query it. */
typedef struct flip_path_tree {
    const flip_scene *scene;
    flip_point source;
    uint32_t root;         /* the source's node: scene->node_count */
    flip_tree_node *nodes; /* the root's too */
    uint32_t *order;       /* all nodes but the root, parents first */
    uint32_t *jumps;       /* ancestors for logarithmic searches, if the tree is indexed */
    uint32_t *shared_from; /* the depth from which each node's path is an earlier tree's */
    uint32_t *funnel;
    struct flip_funnel_task *tasks;
    uint64_t steps; /* of the last growth: the triangles crossed and the guests placed */
} flip_path_tree;

/* Queries on an indexed tree take O(log n). On another they walk the funnel, which over all edges
 * of the boundary adds up to O(n). On failure pool->failed is set. */
flip_path_tree flip_path_tree_take(flip_pool *pool, const flip_scene *scene, bool indexed);
void flip_path_tree_grow(flip_path_tree *tree, flip_site source);

/* The same nodes, bit for bit, but sooner if `earlier`, another grown tree of the scene, has its
 * source nearby. `earlier` may be NULL. */
void flip_path_tree_regrow(flip_path_tree *tree, const flip_path_tree *earlier, flip_site source);

static inline flip_point flip_path_tree_point(const flip_path_tree *tree, uint32_t node) {
    return *(node == tree->root ? &tree->source : &tree->scene->points[node]);
}
