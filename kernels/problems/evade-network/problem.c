/* The descriptor of evade-network. The Euclidean metric runs on the roaming engine, and the
 * geodesic one on the pursuit. Claims are for a curve no longer than the network is large. */
#include "kernels/base/basics.h"
#include "kernels/base/graph.h"
#include "kernels/base/options.h"
#include "kernels/engines/roam/roam.h"
#include "kernels/problems/evade-network/follow.h"
#include "kernels/problems/evade-network/pursuit.h"
#include "kernels/problems/problems.h"

#include <math.h>

typedef struct scene {
    flip_frame frame;
    flip_network network;
    flip_curve red;
} scene;

static scene scene_make(flip_pool *pool, const flip_instance *instance) {
    const flip_curve sets[2] = {flip_graph_points(instance->inputs[0].graph),
                                instance->inputs[1].curve};
    scene s = {.frame = flip_frame_around(pool, sets, 2)};
    s.network = flip_network_make(pool, s.frame, instance->inputs[0].graph);
    s.red = flip_frame_copy(pool, s.frame, sets[1]);
    return s;
}

static flip_roam roam_over(flip_pool *pool, const scene *s) {
    return (flip_roam){.blue = s->network.graph,
                       .metric = flip_roam_euclidean(pool, s->network.graph, s->red, false),
                       .step_count = s->red.count,
                       .scale = s->frame.scale,
                       .extent = s->frame.extent,
                       .ceiling = s->frame.extent};
}

static flip_status check(const flip_instance *instance, flip_fault *fault) {
    if (instance->options.metric != FLIP_GEODESIC) {
        return FLIP_OK;
    }
    flip_pool pool = {0};
    const scene s = scene_make(&pool, instance);
    flip_status status = pool.failed
                             ? FLIP_NO_MEMORY
                             : flip_check_connected(s.network.graph, 0, "network", false, fault);
    if (status == FLIP_OK) {
        flip_walk walk;
        status = flip_network_follow(&pool, &s.network, s.red, &walk, fault);
    }
    return flip_pool_close(&pool, status);
}

static flip_status solve(const flip_instance *instance, const flip_request *request,
                         flip_roam_method method, flip_result *result) {
    if (instance->options.metric == FLIP_GEODESIC) {
        return flip_pursuit_solve(instance, request, method == FLIP_ROAM_SWEEP, result);
    }
    flip_pool pool = {0};
    const scene s = scene_make(&pool, instance);
    const flip_roam roam = roam_over(&pool, &s);
    return flip_pool_close(&pool, pool.failed ? FLIP_NO_MEMORY
                                              : flip_roam_solve(&roam, method, request, result));
}

static flip_status by_surface(const flip_instance *instance, const flip_request *request,
                              flip_result *result) {
    return solve(instance, request, FLIP_ROAM_SURFACE, result);
}

static flip_status by_sweep(const flip_instance *instance, const flip_request *request,
                            flip_result *result) {
    result->implementation = "sweep";
    return solve(instance, request, FLIP_ROAM_SWEEP, result);
}

static flip_status add_stop(const scene *s, flip_roam_stop stop, flip_witness *witness) {
    const double *to = s->red.coordinates + 2 * stop.step;
    const double *from = stop.step > 0 ? to - 2 : to;
    const double *blue = flip_network_point(&s->network, stop.vertex);
    const double points[4] = {to[0] + (from[0] - to[0]) * (1 - stop.time),
                              to[1] + (from[1] - to[1]) * (1 - stop.time), blue[0], blue[1]};
    return flip_network_add_row(witness, s->frame, points,
                                hypot(points[0] - blue[0], points[1] - blue[1]));
}

static flip_status find_witness(const flip_instance *instance, double value,
                                flip_witness *witness) {
    if (instance->options.metric == FLIP_GEODESIC) {
        return flip_pursuit_witness(instance, value, witness);
    }
    flip_pool pool = {0};
    const scene s = scene_make(&pool, instance);
    const flip_roam roam = roam_over(&pool, &s);
    flip_roam_route route = {0};
    flip_status status =
        pool.failed ? FLIP_NO_MEMORY : flip_roam_route_find(&pool, &roam, value, &route);
    for (size_t i = 0; status == FLIP_OK && i < route.count; i++) {
        status = add_stop(&s, route.stops[i], witness);
    }
    return flip_pool_close(&pool, status);
}

static const flip_input_rule inputs[] = {
    {.name = "NETWORK", .kind = FLIP_NETWORK},
    {.name = "RED", .kind = FLIP_CURVE, .dimension = 2},
};

static const flip_option_rule options[] = {FLIP_METRIC_RULE("euclidean")};

static const flip_implementation implementations[] = {
    {.name = "surface",
     .summary = "the paper's free-space surface, and bisection",
     .run = by_surface,
     .claim = "O(n^2)",
     .threaded = true},
    {.name = "sweep",
     .summary = "a bound from widest paths, confirmed or mended by the earliest-arrival decision",
     .run = by_sweep,
     .claim = "O(n^2)",
     .threaded = true},
    {.name = "auto",
     .summary = "the fastest",
     .run = by_sweep,
     .claim = "O(n^2)",
     .threaded = true},
};

const flip_problem flip_evade_network_problem = {
    .name = "evade-network",
    .summary = "Red follows a curve; Blue goes anywhere on a network",
    .inputs = inputs,
    .input_rule_count = FLIP_COUNT(inputs),
    .fewest_inputs = 2,
    .options = options,
    .option_count = FLIP_COUNT(options),
    .implementations = implementations,
    .implementation_count = FLIP_COUNT(implementations),
    .check = check,
    .witness = find_witness,
};
