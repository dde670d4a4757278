/* Intervals are found in Red's own axes, along its edge and across it. Each end is then a point
 * whose distance is the threshold to within rounding, however flat the angle. */
#include "kernels/base/simd.h"
#include "kernels/engines/roam/euclidean.h"

typedef struct planar {
    vec along, across;
} planar;

typedef struct hull {
    vec from, to;
} hull;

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

FLIP_INLINE planar turn_to(flip_ray red, vec x, vec y) {
    return (planar){x * red.dx + y * red.dy, y * red.dx - x * red.dy};
}

/* A point that misses the line gives NaN, which the minimum and the maximum pass over. */
FLIP_INLINE hull add_disc(hull so_far, planar centre, double radius) {
    const vec half = vec_sqrt((radius - centre.across) * (radius + centre.across));
    return (hull){vec_min(centre.along - half, so_far.from),
                  vec_max(centre.along + half, so_far.to)};
}

/* Where Red's line meets one long side of the strip round an edge. */
FLIP_INLINE hull add_side(hull so_far, planar start, planar unit, vec slope, vec length,
                          double offset) {
    const vec run = (start.across + offset * unit.along) * slope;
    const vec meeting = start.along - offset * unit.across + run * unit.along;
    const vec met = (vec)((vec_mask)meeting | ~((run >= 0) & (run <= length))); /* or NaN */
    return (hull){vec_min(met, so_far.from), vec_max(met, so_far.to)};
}

/* If Red stands still, the huge factor sends each end far below 0 or far above 1. */
FLIP_INLINE double time_per_length(flip_ray red) {
    return red.length > 0 ? 1 / red.length : 1e300;
}

void FLIP_SIMD_NAME(flip_plane_block_vertices)(const flip_plane_graph *graph, flip_ray red,
                                               double threshold, flip_roam_intervals out) {
    const flip_plane_graph g = *graph;
    const double pace = time_per_length(red);
    const hull empty = {vec_splat(INFINITY), vec_splat(-INFINITY)};
    for (size_t v = 0; v < g.vertex_count; v += LANES) {
        const planar centre = turn_to(red, vec_load(g.x + v) - red.x, vec_load(g.y + v) - red.y);
        const hull near = add_disc(empty, centre, threshold);
        vec_store(out.from + v, near.from * pace);
        vec_store(out.to + v, near.to * pace);
    }
}

void FLIP_SIMD_NAME(flip_plane_block_edges)(const flip_plane_graph *graph, flip_ray red,
                                            double threshold, flip_roam_intervals out) {
    const flip_plane_graph g = *graph;
    const double pace = time_per_length(red);
    const hull empty = {vec_splat(INFINITY), vec_splat(-INFINITY)};
    for (size_t e = 0; e < g.edge_count; e += LANES) {
        const planar start =
            turn_to(red, vec_load(g.edge_x + e) - red.x, vec_load(g.edge_y + e) - red.y);
        const planar unit = turn_to(red, vec_load(g.edge_dx + e), vec_load(g.edge_dy + e));
        const vec length = vec_load(g.edge_length + e);
        const planar end = {start.along + length * unit.along, start.across + length * unit.across};
        const vec slope = -1 / unit.across;
        hull near = add_disc(add_disc(empty, start, threshold), end, threshold);
        near = add_side(near, start, unit, slope, length, threshold);
        near = add_side(near, start, unit, slope, length, -threshold);
        vec_store(out.from + e, near.from * pace);
        vec_store(out.to + e, near.to * pace);
    }
}
