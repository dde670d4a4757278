/* From a tree's source to a segment. The paths to the segment's ends part at an apex, and form two
 * convex chains from there. Every path to the segment leaves one of them along a tangent, and the
 * distance is convex along the segment, so each query is a monotone search on the chains. */
#include "kernels/geometry/line.h"

static uint32_t common_ancestor(const flip_path_tree *tree, uint32_t c, uint32_t d,
                                uint64_t *steps) {
    const flip_tree_node *nodes = tree->nodes;
    uint32_t deep = nodes[c].depth > nodes[d].depth ? c : d;
    uint32_t other = c ^ d ^ deep;
    for (; nodes[deep].depth > nodes[other].depth; ++*steps) {
        const uint32_t far = flip_path_tree_leap(tree, deep);
        deep = nodes[far].depth >= nodes[other].depth ? far : nodes[deep].parent;
    }
    for (; deep != other; ++*steps) {
        const bool apart = flip_path_tree_leap(tree, deep) != flip_path_tree_leap(tree, other);
        deep = apart ? flip_path_tree_leap(tree, deep) : nodes[deep].parent;
        other = apart ? flip_path_tree_leap(tree, other) : nodes[other].parent;
    }
    return deep;
}

/* One of the two chains, and the path sought: the nearest, or the first of length `radius`. */
typedef struct chain_search {
    const flip_path_tree *tree;
    uint32_t apex;
    flip_axis axis;
    bool nearest;
    double radius;
    bool early; /* the chain leads to the axis's origin */
} chain_search;

FLIP_INLINE bool path_passes(const chain_search *search, uint32_t node) {
    const flip_path_tree *tree = search->tree;
    const uint32_t parent = tree->nodes[node].parent;
    const flip_point corner = flip_path_tree_point(tree, parent);
    const flip_point next = tree->scene->points[node];
    if (search->nearest) {
        const double lean = flip_point_dot(flip_point_minus(next, corner), search->axis.unit);
        return search->early ? lean > 0 : lean < 0;
    }
    const double left = search->radius - tree->nodes[parent].distance;
    return tree->nodes[node].distance < search->radius &&
           flip_axis_entry_is_hidden(search->axis, corner, next, left, search->early);
}

/* The deepest node, from `node` up to the apex, that the path passes. */
FLIP_INLINE uint32_t climb(const chain_search *search, uint32_t node, uint64_t *steps) {
    const flip_tree_node *nodes = search->tree->nodes;
    for (; node != search->apex && !path_passes(search, node); ++*steps) {
        const uint32_t far = flip_path_tree_leap(search->tree, node);
        const bool leaps = far != nodes[node].parent &&
                           nodes[far].depth > nodes[search->apex].depth &&
                           !path_passes(search, far);
        node = leaps ? far : nodes[node].parent;
    }
    return node;
}

FLIP_INLINE uint32_t find_anchor(chain_search search, uint32_t c, uint32_t d, uint64_t *steps) {
    search.early = true;
    const uint32_t anchor = climb(&search, c, steps);
    search.early = false;
    return anchor != search.apex ? anchor : climb(&search, d, steps);
}

static flip_approach approach_from(const flip_path_tree *tree, uint32_t apex, uint32_t c,
                                   uint32_t d, uint64_t *steps) {
    const flip_point *points = tree->scene->points;
    const flip_axis axis = flip_axis_of(points[c], points[d]);
    const chain_search search = {.tree = tree, .apex = apex, .axis = axis, .nearest = true};
    const uint32_t anchor = axis.length > 0 ? find_anchor(search, c, d, steps) : c;
    const flip_point foot = flip_axis_place(axis, flip_path_tree_point(tree, anchor));
    if (foot.x <= 0 || anchor == c) {
        return (flip_approach){tree->nodes[c].distance, 0, c, 0};
    }
    if (foot.x >= axis.length || anchor == d) {
        return (flip_approach){tree->nodes[d].distance, 1, d, 0};
    }
    const double height = fabs(foot.y);
    const double nearer_end = flip_min(tree->nodes[c].distance, tree->nodes[d].distance);
    return (flip_approach){flip_min(tree->nodes[anchor].distance + height, nearer_end),
                           foot.x / axis.length, anchor, height};
}

flip_approach flip_path_tree_approach(const flip_path_tree *tree, uint32_t c, uint32_t d,
                                      uint64_t *steps) {
    return approach_from(tree, common_ancestor(tree, c, d, steps), c, d, steps);
}

/* Most walls are nearest at an end, which the last piece of its path shows at once. */
FLIP_INLINE double wall_distance(const flip_path_tree *tree, uint32_t c, uint32_t d,
                                 uint64_t *steps) {
    const flip_tree_node *nodes = tree->nodes;
    const double nearer_end = flip_min(nodes[c].distance, nodes[d].distance);
    if (nodes[d].parent == c || nodes[c].parent == d) {
        return nearer_end;
    }
    const flip_point *points = tree->scene->points;
    const flip_point wall = flip_point_minus(points[d], points[c]);
    const flip_point to_c =
        flip_point_minus(points[c], flip_path_tree_point(tree, nodes[c].parent));
    const flip_point to_d =
        flip_point_minus(points[d], flip_path_tree_point(tree, nodes[d].parent));
    if (flip_max(flip_point_dot(to_c, wall), -flip_point_dot(to_d, wall)) > 0) {
        return nearer_end;
    }
    if (nodes[c].parent != nodes[d].parent) {
        return flip_path_tree_approach(tree, c, d, steps).distance;
    }
    const double height = fabs(flip_point_cross(to_c, wall)) / sqrt(flip_point_dot(wall, wall));
    return flip_min(nodes[nodes[c].parent].distance + height, nearer_end);
}

void flip_path_tree_wall_distances(const flip_path_tree *tree, double *distances, uint64_t *steps) {
    const uint32_t last = tree->scene->polygon->count - 1;
    for (uint32_t c = 0; c <= last; c++) {
        distances[c] = wall_distance(tree, c, c == last ? 0 : c + 1, steps);
    }
}

static double find_entry(const flip_path_tree *tree, uint32_t apex, uint32_t c, uint32_t d,
                         double radius, uint64_t *steps) {
    const flip_axis axis = flip_axis_of(tree->scene->points[c], tree->scene->points[d]);
    const chain_search search = {.tree = tree, .apex = apex, .axis = axis, .radius = radius};
    const uint32_t anchor = find_anchor(search, c, d, steps);
    return flip_axis_entry(axis, flip_path_tree_point(tree, anchor),
                           radius - tree->nodes[anchor].distance);
}

flip_stretch flip_path_tree_stretch(const flip_path_tree *tree, uint32_t c, uint32_t d,
                                    double radius, uint64_t *steps) {
    const double to_c = tree->nodes[c].distance;
    const double to_d = tree->nodes[d].distance;
    if (to_c < radius && to_d < radius) {
        return (flip_stretch){-INFINITY, INFINITY};
    }
    const flip_point *points = tree->scene->points;
    const bool holds_an_end = to_c < radius || to_d < radius;
    if (!holds_an_end && to_c + to_d - flip_point_distance(points[c], points[d]) >= 2 * radius) {
        return FLIP_NO_STRETCH;
    }
    const uint32_t apex = common_ancestor(tree, c, d, steps);
    if (!holds_an_end && approach_from(tree, apex, c, d, steps).distance >= radius) {
        return FLIP_NO_STRETCH;
    }
    const flip_stretch rough = {to_c < radius ? 0 : find_entry(tree, apex, c, d, radius, steps),
                                to_d < radius ? 1
                                              : 1 - find_entry(tree, apex, d, c, radius, steps)};
    return flip_stretch_settle(rough, to_c < radius, to_d < radius);
}
