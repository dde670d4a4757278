/* The descriptor of sdw-network. */
#include "kernels/base/fault.h"
#include "kernels/base/graph.h"
#include "kernels/base/options.h"
#include "kernels/problems/problems.h"
#include "kernels/problems/sdw-network/complex.h"

static flip_status check(const flip_instance *instance, flip_fault *fault) {
    if (instance->options.metric == FLIP_GEODESIC && instance->input_count > 1) {
        return flip_fail_at(fault, (flip_place){.input = 1},
                            "a second network is refused in the geodesic metric, where both agents "
                            "are on one; leave it out, or use the Euclidean metric");
    }
    flip_pool pool = {0};
    const flip_complex complex = flip_complex_make(&pool, instance);
    return flip_pool_close(
        &pool, pool.failed ? FLIP_NO_MEMORY
                           : flip_check_connected(complex.red.graph, 0, "network", false, fault));
}

static const flip_input_rule inputs[] = {
    {.name = "RED_NETWORK", .kind = FLIP_NETWORK},
    {.name = "BLUE_NETWORK", .kind = FLIP_NETWORK},
};

static const flip_option_rule options[] = {FLIP_METRIC_RULE("euclidean")};

static const char *decider_of_clipping(const flip_options *given) {
    return given->metric == FLIP_GEODESIC ? "clipping" : "cells";
}

static const char *decider_of_pairs(const flip_options *given) {
    return given->metric == FLIP_GEODESIC ? "cells" : "vertex-pairs";
}

static const flip_implementation implementations[] = {
    {.name = "cells-bisection",
     .summary = "the parts of the paper's cell complex, and bisection",
     .run = flip_width_bisection,
     .claim = "O(n^2)",
     .source = "paper 4.2",
     .decider = "cells"},
    {.name = "clipping",
     .summary = "the parts of free pieces clipped out of each cell, and bisection; cells-bisection "
                "if Euclidean",
     .run = flip_width_clipping,
     .claim = "O(n^2 log n)",
     .source = "paper 4.2",
     .decider_for = decider_of_clipping},
    {.name = "cells-selection",
     .summary = "the parts of the cell complex, and selection among the critical values",
     .run = flip_width_selection,
     .claim = "O(n^2 log n)",
     .decision_claim = "O(n^2)",
     .threaded = true,
     .source = "paper 4.2",
     .decider = "cells"},
    {.name = "vertex-pairs",
     .summary = "the parts of the graph on pairs of vertices; cells-selection if geodesic",
     .run = flip_width_pairs,
     .claim = "O(n^2 log n)",
     .decision_claim = "O(n^2)",
     .threaded = true,
     .source = "ours",
     .decider_for = decider_of_pairs},
    {.name = "auto",
     .summary = "the fastest",
     .run = flip_width_auto,
     .claim = "O(n^2 log n)",
     .decision_claim = "O(n^2)",
     .threaded = true,
     .source = "ours"},
};

const flip_problem flip_sdw_network_problem = {
    .name = "sdw-network",
    .summary = "Red covers all of its network; Blue goes anywhere on its own, or on the same",
    .inputs = inputs,
    .input_rule_count = FLIP_COUNT(inputs),
    .fewest_inputs = 1,
    .options = options,
    .option_count = FLIP_COUNT(options),
    .implementations = implementations,
    .implementation_count = FLIP_COUNT(implementations),
    .check = check,
    .witness = flip_width_witness,
};
