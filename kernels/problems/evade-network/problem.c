/* The descriptor of evade-network. The Euclidean metric runs on the roaming engine, and the
 * geodesic one on the pursuit. Claims are for a curve no longer than the network is large. */
#include "kernels/base/basics.h"
#include "kernels/base/graph.h"
#include "kernels/base/options.h"
#include "kernels/problems/evade-network/follow.h"
#include "kernels/problems/evade-network/instance.h"
#include "kernels/problems/problems.h"

static flip_status check(const flip_instance *instance, flip_fault *fault) {
    if (instance->options.metric != FLIP_GEODESIC) {
        return FLIP_OK;
    }
    flip_pool pool = {0};
    const flip_framed_network s = flip_framed_network_make(&pool, instance);
    flip_status status = pool.failed
                             ? FLIP_NO_MEMORY
                             : flip_check_connected(s.network.graph, 0, "network", false, fault);
    if (status == FLIP_OK) {
        flip_walk walk;
        status = flip_network_follow(&pool, &s.network, s.red, &walk, fault);
    }
    return flip_pool_close(&pool, status);
}

static const flip_input_rule inputs[] = {
    {.name = "NETWORK", .kind = FLIP_NETWORK},
    {.name = "RED", .kind = FLIP_CURVE, .dimension = 2},
};

static const flip_option_rule options[] = {FLIP_METRIC_RULE("euclidean")};

static const char *decider_of_surface(const flip_options *given) {
    return given->metric == FLIP_GEODESIC ? "pursuit" : "surface";
}

static const char *decider_of_clipping(const flip_options *given) {
    return given->metric == FLIP_GEODESIC ? "clipping" : "surface";
}

static const char *decider_of_sweep(const flip_options *given) {
    return given->metric == FLIP_GEODESIC ? "pursuit" : "arrival";
}

static const flip_implementation implementations[] = {
    {.name = "surface",
     .summary = "the paper's free-space surface, and bisection",
     .run = flip_evade_network_surface,
     .claim = "O(n^2)",
     .threaded = true,
     .source = "paper 4.2",
     .decider_for = decider_of_surface},
    {.name = "clipping",
     .summary =
         "a search over free pieces clipped out of each cell, and bisection; surface if Euclidean",
     .run = flip_evade_network_clipping,
     .claim = "O(n^2)",
     .threaded = true,
     .source = "paper 4.2",
     .decider_for = decider_of_clipping},
    {.name = "sweep",
     .summary = "a bound from widest paths, confirmed or mended by the earliest-arrival decision",
     .run = flip_evade_network_sweep,
     .claim = "O(n^2)",
     .threaded = true,
     .source = "ours",
     .decider_for = decider_of_sweep},
    {.name = "auto",
     .summary = "the fastest",
     .run = flip_evade_network_auto,
     .claim = "O(n^2)",
     .threaded = true,
     .source = "ours",
     .decider_for = decider_of_sweep},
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
    .witness = flip_evade_network_witness,
};
