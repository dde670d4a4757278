#include "kernels/problems/sdw-network/complex.h"

#include "kernels/base/basics.h"
#include "kernels/base/fault.h"
#include "kernels/search/bisection.h"

#include <math.h>

static flip_ray *rays_of(flip_pool *pool, const flip_network *network) {
    flip_ray *rays = FLIP_TAKE(pool, flip_ray, network->graph.edge_count);
    for (size_t e = 0; rays && e < network->graph.edge_count; e++) {
        rays[e] = flip_ray_between(flip_network_point(network, network->graph.edges[e].from),
                                   flip_network_point(network, network->graph.edges[e].to));
    }
    return rays;
}

flip_complex flip_complex_make(flip_pool *pool, const flip_instance *instance) {
    const flip_graph red = instance->inputs[0].graph;
    const flip_graph blue = instance->inputs[instance->input_count - 1].graph;
    const flip_curve sets[2] = {flip_graph_points(red), flip_graph_points(blue)};
    flip_complex complex = {.frame = flip_frame_around(pool, sets, 2)};
    complex.red = flip_network_make(pool, complex.frame, red);
    complex.blue =
        instance->input_count > 1 ? flip_network_make(pool, complex.frame, blue) : complex.red;
    complex.red_rays = rays_of(pool, &complex.red);
    complex.blue_rays = rays_of(pool, &complex.blue);
    complex.ceiling = complex.frame.extent;
    return complex;
}

/* Red must visit every vertex, so the one whose farthest point is nearest bounds the width. */
static double geodesic_radius(const flip_network *network, const double *table) {
    double radius = INFINITY;
    for (size_t v = 0; v < network->graph.vertex_count; v++) {
        const double *distances = table + v * network->graph.vertex_count;
        double farthest = 0;
        for (size_t e = 0; e < network->graph.edge_count && farthest < radius; e++) {
            farthest = flip_max(farthest, flip_network_peak(network, e, distances));
        }
        radius = flip_min(radius, farthest);
    }
    return radius;
}

flip_status flip_complex_measure(flip_pool *pool, flip_complex *complex, bool geodesic,
                                 double bytes, const flip_request *request, flip_result *result) {
    if (pool->failed) {
        return FLIP_NO_MEMORY;
    }
    const size_t n = complex->red.graph.vertex_count;
    const double table_bytes = geodesic ? (double)n * (double)n * sizeof(double) : 0;
    const flip_status status = flip_require_memory(
        request, bytes + table_bytes,
        "memory grows with the product of the two networks' sizes, so simplify or cut them",
        &result->fault);
    if (status != FLIP_OK || !geodesic) {
        return status;
    }
    complex->table =
        flip_network_table(pool, &complex->red, NULL, n, request->threads, &result->work);
    if (!complex->table) {
        return FLIP_NO_MEMORY;
    }
    complex->ceiling = geodesic_radius(&complex->red, complex->table) + FLIP_RESOLUTION;
    return FLIP_OK;
}
