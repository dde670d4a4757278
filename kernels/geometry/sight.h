/* Distances between a source and a target, read from shortest-path trees.
 *
 * The source is a point (a tree) or a segment (a map: the trees of its two ends). The target is a
 * node, or the segment between two nodes. Segments lie inside the polygon, and may have length 0.
 * Each query adds the funnel vertices that it visits to *steps. */
#pragma once

#include "kernels/geometry/tree.h"

/* The open interval of a segment's parameter where the distance is below a radius. `low` is minus
 * infinity if it holds the end at 0, and `high` infinity if it holds the end at 1; otherwise they
 * lie from 0 to 1. The empty one is FLIP_NO_STRETCH. */
typedef struct flip_stretch {
    double low, high;
} flip_stretch;

#define FLIP_NO_STRETCH ((flip_stretch){INFINITY, -INFINITY})

/* The shortest path to a segment. */
typedef struct flip_approach {
    double distance;
    double share;    /* where it ends on the segment, from 0 to 1 */
    uint32_t anchor; /* the node where its last straight piece begins */
    double height;   /* that piece's length; 0 if the anchor is an end of the segment */
} flip_approach;

/* From the tree's source to the segment from node c to node d. */
flip_approach flip_path_tree_approach(const flip_path_tree *tree, uint32_t c, uint32_t d,
                                      uint64_t *steps);

/* The same distance for every boundary edge, in O(n). Edge i leaves vertex i. */
void flip_path_tree_wall_distances(const flip_path_tree *tree, double *distances, uint64_t *steps);

/* The part of the segment from c to d that is nearer than `radius` to the tree's source. */
flip_stretch flip_path_tree_stretch(const flip_path_tree *tree, uint32_t c, uint32_t d,
                                    double radius, uint64_t *steps);

/* The shortest-path map of the segment between two trees' sources. */
typedef struct flip_path_map {
    const flip_path_tree *from, *to;
    double *distances; /* of each node from the segment */
    uint32_t
        *anchors;     /* the last node on each one's way; the root, or root + 1, for the two ends */
    uint32_t *apexes; /* where each node's paths to the two ends part */
} flip_path_map;

/* On failure pool->failed is set. */
flip_path_map flip_path_map_take(flip_pool *pool, const flip_scene *scene);

/* Fills all three arrays from two grown trees of one scene, in O(n). */
void flip_path_map_join(flip_path_map *map, const flip_path_tree *from, const flip_path_tree *to);

/* The trees and the map of one edge of a path after another. Neighbouring edges share a tree, and
 * each tree is regrown from the other. One thread uses it at a time. */
typedef struct flip_edge_maps {
    const flip_site *path;
    flip_path_tree trees[2];
    size_t sources[2]; /* the vertex of the path that each tree grows from */
    flip_path_map map;
    size_t mapped; /* the vertex at which the map's edge ends */
} flip_edge_maps;

/* On failure pool->failed is set. */
flip_edge_maps flip_edge_maps_take(flip_pool *pool, const flip_scene *scene, const flip_site *path,
                                   bool indexed);

/* Grows a vertex's tree, in the place of one that is not the vertex `kept`'s. */
void flip_edge_maps_grow(flip_edge_maps *maps, size_t vertex, size_t kept);

static inline const flip_path_tree *flip_edge_maps_tree(flip_edge_maps *maps, size_t vertex,
                                                        size_t kept) {
    if (maps->sources[0] != vertex && maps->sources[1] != vertex) {
        flip_edge_maps_grow(maps, vertex, kept);
    }
    return &maps->trees[maps->sources[1] == vertex];
}

const flip_path_map *flip_edge_maps_join(flip_edge_maps *maps, size_t from, size_t to);

/* The part of the map's segment that is nearer than `radius` to a node. */
flip_stretch flip_path_map_stretch(const flip_path_map *map, uint32_t node, double radius,
                                   uint64_t *steps);

/* The two shadows of a free-space cell: the part of the map's segment that is nearer than `radius`
 * to the segment from c to d, and the part of that segment which is nearer to the map's. */
flip_stretch flip_path_map_source_shadow(const flip_path_map *map, uint32_t c, uint32_t d,
                                         double radius, uint64_t *steps);
flip_stretch flip_path_map_target_shadow(const flip_path_map *map, uint32_t c, uint32_t d,
                                         double radius, uint64_t *steps);
