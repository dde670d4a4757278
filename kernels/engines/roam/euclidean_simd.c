/* Distances and blocked intervals, for a vector of Blue's vertices or edges at a time. */
#include "kernels/engines/roam/euclidean.h"
#include "kernels/geometry/shadow_lanes.h"

/* flip_segment_squared_distance on a vector of points, with the same bits. (x, y) is relative to
 * the start of the ray. */
FLIP_INLINE vec squared_distance(vec x, vec y, vec dx, vec dy, vec length) {
    const vec foot = vec_min(vec_max(x * dx + y * dy, vec_splat(0)), length);
    const vec rest_x = x - foot * dx;
    const vec rest_y = y - foot * dy;
    return rest_x * rest_x + rest_y * rest_y;
}

void FLIP_SIMD_NAME(flip_plane_measure_vertices)(const flip_plane_graph *graph, flip_ray red,
                                                 double *out) {
    const flip_plane_graph g = *graph;
    for (size_t v = 0; v < g.vertex_count; v += LANES) {
        vec_store(out + v,
                  squared_distance(vec_load(g.x + v) - red.x, vec_load(g.y + v) - red.y,
                                   vec_splat(red.dx), vec_splat(red.dy), vec_splat(red.length)));
    }
}

void FLIP_SIMD_NAME(flip_plane_measure_edges)(const flip_plane_graph *graph, const double *point,
                                              double *out) {
    const flip_plane_graph g = *graph;
    const vec x = vec_splat(point[0]);
    const vec y = vec_splat(point[1]);
    for (size_t e = 0; e < g.edge_count; e += LANES) {
        vec_store(out + e, squared_distance(x - vec_load(g.edge_x + e), y - vec_load(g.edge_y + e),
                                            vec_load(g.edge_dx + e), vec_load(g.edge_dy + e),
                                            vec_load(g.edge_length + e)));
    }
}

FLIP_INLINE vec_ray ray_in_lanes(flip_ray ray) {
    return (vec_ray){vec_splat(ray.x), vec_splat(ray.y), vec_splat(ray.dx), vec_splat(ray.dy),
                     vec_splat(ray.length)};
}

/* If Red stands still, the huge factor sends each end far below 0 or far above 1. */
FLIP_INLINE double time_per_length(flip_ray red) {
    return red.length > 0 ? 1 / red.length : 1e300;
}

void FLIP_SIMD_NAME(flip_plane_block_vertices)(const flip_plane_graph *graph, flip_ray red,
                                               double threshold, flip_roam_intervals out) {
    const flip_plane_graph g = *graph;
    const double pace = time_per_length(red);
    for (size_t v = 0; v < g.vertex_count; v += LANES) {
        const vec_stretch near = vec_add_disc(
            vec_no_stretch(), vec_place_on(ray_in_lanes(red), vec_load(g.x + v), vec_load(g.y + v)),
            threshold);
        vec_store(out.from + v, near.from * pace);
        vec_store(out.to + v, near.to * pace);
    }
}

void FLIP_SIMD_NAME(flip_plane_block_edges)(const flip_plane_graph *graph, flip_ray red,
                                            double threshold, flip_roam_intervals out) {
    const flip_plane_graph g = *graph;
    const double pace = time_per_length(red);
    for (size_t e = 0; e < g.edge_count; e += LANES) {
        const vec_ray edge = {vec_load(g.edge_x + e), vec_load(g.edge_y + e),
                              vec_load(g.edge_dx + e), vec_load(g.edge_dy + e),
                              vec_load(g.edge_length + e)};
        const vec_stretch near = vec_shadow(ray_in_lanes(red), edge, threshold);
        vec_store(out.from + e, near.from * pace);
        vec_store(out.to + e, near.to * pace);
    }
}
