/* The Euclidean metric of the roaming engine. */
#include "kernels/engines/roam/euclidean.h"

#include "kernels/engines/roam/stream.h"

#include <math.h>

typedef struct euclidean {
    flip_roam_metric metric;
    flip_plane_graph blue;
    flip_curve red;
    bool laps;
} euclidean;

flip_ray flip_ray_between(const double *from, const double *to) {
    const double dx = to[0] - from[0];
    const double dy = to[1] - from[1];
    const double length = sqrt(dx * dx + dy * dy);
    /* In a frame, an edge so short that its square loses digits is as good as a point. */
    return length > 1e-100 ? (flip_ray){from[0], from[1], dx / length, dy / length, length}
                           : (flip_ray){from[0], from[1], 1, 0, 0};
}

flip_plane_graph flip_plane_graph_make(flip_pool *pool, flip_graph graph) {
    const size_t vertices = flip_roam_padded(graph.vertex_count);
    const size_t edges = flip_roam_padded(graph.edge_count);
    double *x = FLIP_TAKE_ZEROS(pool, double, 2 * vertices + 5 * edges);
    if (!x || !graph.coordinates) {
        return (flip_plane_graph){0};
    }
    double *rays = x + 2 * vertices;
    const flip_plane_graph plane = {
        graph.vertex_count, graph.edge_count, x, x + vertices, rays, rays + edges, rays + 2 * edges,
        rays + 3 * edges,   rays + 4 * edges};
    for (size_t v = 0; v < graph.vertex_count; v++) {
        plane.x[v] = graph.coordinates[2 * v];
        plane.y[v] = graph.coordinates[2 * v + 1];
    }
    for (size_t e = 0; e < graph.edge_count; e++) {
        const flip_ray ray = flip_ray_between(graph.coordinates + 2 * (size_t)graph.edges[e].from,
                                              graph.coordinates + 2 * (size_t)graph.edges[e].to);
        plane.edge_x[e] = ray.x;
        plane.edge_y[e] = ray.y;
        plane.edge_dx[e] = ray.dx;
        plane.edge_dy[e] = ray.dy;
        plane.edge_length[e] = ray.length;
    }
    return plane;
}

static flip_ray red_edge(const euclidean *self, size_t step) {
    const size_t from = step > 0 ? step - 1 : self->laps ? self->red.count - 1 : 0;
    return flip_ray_between(self->red.coordinates + 2 * from, self->red.coordinates + 2 * step);
}

static uint64_t distances(const flip_roam_metric *metric, int thread, size_t step,
                          flip_roam_distances out) {
    (void)thread;
    const euclidean *self = (const euclidean *)metric;
    const double *end = self->red.coordinates + 2 * step;
    FLIP_SIMD_PICK(flip_plane_measure_vertices)(&self->blue, red_edge(self, step), out.vertex);
    FLIP_SIMD_PICK(flip_plane_measure_edges)(&self->blue, end, out.edge);
    return 0;
}

static uint64_t blocked(const flip_roam_metric *metric, int thread, size_t step, double threshold,
                        flip_roam_blocked out) {
    (void)thread;
    const euclidean *self = (const euclidean *)metric;
    const flip_ray red = red_edge(self, step);
    FLIP_SIMD_PICK(flip_plane_block_vertices)(&self->blue, red, threshold, out.vertex);
    FLIP_SIMD_PICK(flip_plane_block_edges)(&self->blue, red, threshold, out.edge);
    return 0;
}

const flip_roam_metric *flip_roam_euclidean(flip_pool *pool, flip_graph blue, flip_curve red,
                                            bool laps) {
    euclidean *self = FLIP_TAKE(pool, euclidean, 1);
    const flip_plane_graph plane = flip_plane_graph_make(pool, blue);
    if (pool->failed) {
        return NULL;
    }
    *self = (euclidean){{distances, blocked, true}, plane, red, laps};
    return &self->metric;
}
