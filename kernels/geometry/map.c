/* The shortest-path map of a segment, from the trees of its two ends.
 *
 * A node sees the segment between the first pieces of its paths to the two ends. If the
 * perpendicular lies between them, it is the shortest way. Otherwise the shortest way begins as one
 * of the two paths does, and keeps to that tree until a node has its perpendicular. */
#include "kernels/geometry/line.h"

flip_path_map flip_path_map_take(flip_pool *pool, const flip_scene *scene) {
    const size_t count = (size_t)scene->node_count + 1;
    return (flip_path_map){.distances = FLIP_TAKE(pool, double, count),
                           .anchors = FLIP_TAKE(pool, uint32_t, count),
                           .apexes = FLIP_TAKE(pool, uint32_t, count)};
}

static bool has_perpendicular(const flip_path_map *map, flip_axis axis, uint32_t node) {
    const flip_point at = map->from->scene->points[node];
    const flip_point back = flip_path_tree_point(map->from, map->from->nodes[node].parent);
    const flip_point ahead = flip_path_tree_point(map->to, map->to->nodes[node].parent);
    return flip_point_dot(flip_point_minus(back, at), axis.unit) < 0 &&
           flip_point_dot(flip_point_minus(ahead, at), axis.unit) > 0;
}

/* The length of a node's way through an ancestor. It never exceeds the node's own distance. */
static double by_way_of(const flip_path_map *map, const flip_tree_node *nodes, uint32_t node,
                        uint32_t ancestor) {
    return nodes[node].distance - (nodes[ancestor].distance - map->distances[ancestor]);
}

static void follow_first_tree(const flip_path_map *map) {
    const flip_path_tree *tree = map->from;
    const flip_axis axis = flip_axis_of(tree->source, map->to->source);
    const flip_tree_node *nodes = tree->nodes;
    const flip_tree_node *others = map->to->nodes;
    const uint32_t root = tree->root;
    map->anchors[root] = root;
    for (uint32_t i = 0; i < root; i++) {
        const uint32_t node = tree->order[i];
        const uint32_t parent = nodes[node].parent;
        if (parent == others[node].parent && parent != root) {
            const uint32_t apex = map->apexes[node] = map->apexes[parent];
            map->distances[node] = by_way_of(map, nodes, node, apex);
            map->anchors[node] = map->anchors[apex];
        } else if (has_perpendicular(map, axis, node)) {
            const double height = fabs(flip_axis_place(axis, tree->scene->points[node]).y);
            map->distances[node] = flip_min(height, nodes[node].distance);
            map->anchors[node] = map->apexes[node] = node;
        } else {
            map->distances[node] = by_way_of(map, nodes, node, parent);
            map->anchors[node] = map->anchors[parent];
            map->apexes[node] = node;
        }
    }
}

static void follow_second_tree(const flip_path_map *map) {
    const flip_tree_node *nodes = map->to->nodes;
    const uint32_t root = map->to->root;
    map->anchors[root] = root + 1;
    for (uint32_t i = 0; i < root; i++) {
        const uint32_t node = map->to->order[i];
        const uint32_t apex = map->apexes[node];
        const uint32_t ancestor = apex == node ? nodes[node].parent : apex;
        const double distance = by_way_of(map, nodes, node, ancestor);
        if (apex != node || distance < map->distances[node]) {
            map->distances[node] = flip_min(distance, map->distances[node]);
            map->anchors[node] = map->anchors[ancestor];
        }
    }
}

void flip_path_map_join(flip_path_map *map, const flip_path_tree *from, const flip_path_tree *to) {
    map->from = from;
    map->to = to;
    map->distances[from->root] = 0;
    follow_first_tree(map);
    follow_second_tree(map);
}

flip_edge_maps flip_edge_maps_take(flip_pool *pool, const flip_scene *scene, const flip_site *path,
                                   bool indexed) {
    flip_edge_maps maps = {.path = path, .sources = {SIZE_MAX, SIZE_MAX}, .mapped = SIZE_MAX};
    maps.trees[0] = flip_path_tree_take(pool, scene, indexed);
    maps.trees[1] = flip_path_tree_take(pool, scene, indexed);
    maps.map = flip_path_map_take(pool, scene);
    return maps;
}

void flip_edge_maps_grow(flip_edge_maps *maps, size_t vertex, size_t kept) {
    const size_t slot = maps->sources[0] == kept;
    const flip_path_tree *other = maps->sources[!slot] == SIZE_MAX ? NULL : &maps->trees[!slot];
    flip_path_tree_regrow(&maps->trees[slot], other, maps->path[vertex]);
    maps->sources[slot] = vertex;
    maps->mapped = SIZE_MAX;
}

const flip_path_map *flip_edge_maps_join(flip_edge_maps *maps, size_t from, size_t to) {
    if (maps->mapped != to) {
        const flip_path_tree *first = flip_edge_maps_tree(maps, from, to);
        flip_path_map_join(&maps->map, first, flip_edge_maps_tree(maps, to, from));
        maps->mapped = to;
    }
    return &maps->map;
}

/* The way from an apex towards one end, in search of where the segment comes within a radius. */
typedef struct descent {
    const flip_path_tree *tree;
    flip_axis axis;
    double floor; /* the radius is spent where the tree's distance has fallen to this */
    bool early;
} descent;

static bool path_goes_on(const descent *way, uint32_t node) {
    const flip_tree_node *nodes = way->tree->nodes;
    const flip_point *points = way->tree->scene->points;
    const uint32_t next = nodes[node].parent;
    return next != way->tree->root && nodes[next].distance > way->floor &&
           flip_axis_entry_is_hidden(way->axis, points[node], points[next],
                                     nodes[node].distance - way->floor, way->early);
}

static uint32_t descend(const descent *way, uint32_t node, uint64_t *steps) {
    for (; path_goes_on(way, node); ++*steps) {
        const uint32_t next = way->tree->nodes[node].parent;
        const uint32_t far = flip_path_tree_leap(way->tree, node);
        node = far != next && far != way->tree->root && path_goes_on(way, far) ? far : next;
    }
    return node;
}

/* Where the segment, taken from the source of `first`, comes within the radius of a node. */
static double find_entry(const flip_path_tree *first, const flip_path_tree *second, uint32_t node,
                         uint32_t apex, double radius, uint64_t *steps) {
    const flip_axis axis = flip_axis_of(first->source, second->source);
    descent way = {first, axis, first->nodes[node].distance - radius, true};
    uint32_t anchor = descend(&way, apex, steps);
    if (anchor == apex) {
        way = (descent){second, axis, second->nodes[node].distance - radius, false};
        anchor = descend(&way, apex, steps);
    }
    return flip_axis_entry(axis, first->scene->points[anchor],
                           way.tree->nodes[anchor].distance - way.floor);
}

flip_stretch flip_path_map_stretch(const flip_path_map *map, uint32_t node, double radius,
                                   uint64_t *steps) {
    const bool holds_0 = map->from->nodes[node].distance < radius;
    const bool holds_1 = map->to->nodes[node].distance < radius;
    if (map->distances[node] >= radius) {
        return FLIP_NO_STRETCH;
    }
    const uint32_t apex = map->apexes[node];
    const flip_stretch rough = {
        holds_0 ? 0 : find_entry(map->from, map->to, node, apex, radius, steps),
        holds_1 ? 1 : 1 - find_entry(map->to, map->from, node, apex, radius, steps)};
    return flip_stretch_settle(rough, holds_0, holds_1);
}
