#include "kernels/problems/evade-network/instance.h"

flip_framed_network flip_framed_network_make(flip_pool *pool, const flip_instance *instance) {
    const flip_curve sets[2] = {flip_graph_points(instance->inputs[0].graph),
                                instance->inputs[1].curve};
    flip_framed_network s = {.frame = flip_frame_around(pool, sets, 2)};
    s.network = flip_network_make(pool, s.frame, instance->inputs[0].graph);
    s.red = flip_frame_copy(pool, s.frame, sets[1]);
    return s;
}

flip_roam flip_framed_network_roam(flip_pool *pool, const flip_framed_network *s) {
    return (flip_roam){.blue = s->network.graph,
                       .metric = flip_roam_euclidean(pool, s->network.graph, s->red, false),
                       .step_count = s->red.count,
                       .scale = s->frame.scale,
                       .extent = s->frame.extent,
                       .ceiling = s->frame.extent};
}

flip_status flip_evade_network_euclidean(const flip_instance *instance, const flip_request *request,
                                         flip_roam_method method, flip_result *result) {
    flip_pool pool = {0};
    const flip_framed_network s = flip_framed_network_make(&pool, instance);
    const flip_roam roam = flip_framed_network_roam(&pool, &s);
    return flip_pool_close(&pool, pool.failed ? FLIP_NO_MEMORY
                                              : flip_roam_solve(&roam, method, request, result));
}
