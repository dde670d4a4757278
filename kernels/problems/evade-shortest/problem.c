/* evade-shortest: Blue evades a Red who takes a shortest path in a polygon. */
#include "kernels/problems/evade-shortest/kernels.h"
#include "kernels/problems/problems.h"

static flip_status run_auto(const flip_instance *instance, const flip_request *request,
                            flip_result *result) {
    result->implementation = "safe-vertex";
    return flip_evade_shortest_safe_vertex(instance, request, result);
}

static const flip_implementation implementations[] = {
    {"sweep", "evade-polygon's sweep, on the shortest path", flip_evade_shortest_sweep, "O(n^2)",
     .threaded = true, .source = "ours", .decider = "arrival"},
    {"disc", "a safe point outside the swept geodesic disc, and bisection",
     flip_evade_shortest_disc, "near-linear", .threaded = true, .source = "paper 3.2",
     .decider = "path-map"},
    {"safe-vertex", "the best vertex to wait on; linear after the triangulation",
     flip_evade_shortest_safe_vertex, "near-linear", .threaded = true, .source = "ours",
     .decider = "path-map"},
    {"auto", "the fastest: safe-vertex", run_auto, "near-linear", .threaded = true,
     .source = "ours", .decider = "path-map"},
    FLIP_TRIANGULATION_ROW,
};

static const flip_input_rule inputs[] = {{"POLYGON", FLIP_POLYGON, 2}};

static const flip_option_rule options[] = {
    FLIP_POINT_RULE(from, "where Red's shortest path begins", true),
    FLIP_POINT_RULE(to, "where it ends", true),
    FLIP_START_RULE,
};

const flip_problem flip_evade_shortest_problem = {
    .name = "evade-shortest",
    .summary = "Red follows a shortest path in a polygon, and Blue goes anywhere in it",
    .inputs = inputs,
    .input_rule_count = 1,
    .fewest_inputs = 1,
    .options = options,
    .option_count = FLIP_COUNT(options),
    .implementations = implementations,
    .implementation_count = FLIP_COUNT(implementations),
    .check = flip_polygon_check,
    .witness = flip_evade_shortest_witness,
};
