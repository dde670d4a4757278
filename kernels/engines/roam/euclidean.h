/* Euclidean distances between one edge of Red and all of a graph in the plane. */
#pragma once

#include "kernels/base/isa.h"
#include "kernels/engines/roam/roam.h"
#include "kernels/geometry/segment.h"

/* From (x, y) for `length` along the unit vector (dx, dy), which a point has too. */
typedef struct flip_ray {
    double x, y, dx, dy, length;
} flip_ray;

flip_ray flip_ray_between(const double *from, const double *to);

static inline double flip_ray_squared_distance(const flip_ray *ray, const double *point) {
    return flip_segment_squared_distance((double[]){ray->x, ray->y}, (double[]){ray->dx, ray->dy},
                                         ray->length, point, 2);
}

/* A graph's vertices and edges as padded columns. */
typedef struct flip_plane_graph {
    size_t vertex_count, edge_count;
    double *x, *y;
    double *edge_x, *edge_y, *edge_dx, *edge_dy, *edge_length;
} flip_plane_graph;

/* On failure pool->failed is set. */
flip_plane_graph flip_plane_graph_make(flip_pool *pool, flip_graph graph);

/* The squared distances of the graph's vertices from Red's edge, and of its edges from a point. */
typedef void flip_plane_vertex_distances(const flip_plane_graph *graph, flip_ray red, double *out);
typedef void flip_plane_edge_distances(const flip_plane_graph *graph, const double *point,
                                       double *out);

/* When Red blocks the graph's vertices, or its edges. */
typedef void flip_plane_blocked(const flip_plane_graph *graph, flip_ray red, double threshold,
                                flip_roam_intervals out);

FLIP_SIMD_DECLARE(flip_plane_vertex_distances, flip_plane_measure_vertices);
FLIP_SIMD_DECLARE(flip_plane_edge_distances, flip_plane_measure_edges);
FLIP_SIMD_DECLARE(flip_plane_blocked, flip_plane_block_vertices);
FLIP_SIMD_DECLARE(flip_plane_blocked, flip_plane_block_edges);
