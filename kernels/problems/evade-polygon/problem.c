/* evade-polygon: Blue evades a Red whose path in a polygon is known. */
#include "kernels/base/options.h"
#include "kernels/problems/evade-polygon/kernels.h"
#include "kernels/problems/problems.h"

static flip_status run_auto(const flip_instance *instance, const flip_request *request,
                            flip_result *result) {
    result->implementation = "sweep";
    return flip_evade_polygon_sweep(instance, request, result);
}

static const flip_implementation implementations[] = {
    {"surface", "the paper's free space between Red's path and Blue's graph, and bisection",
     flip_evade_polygon_surface, "near-quadratic", .threaded = true, .source = "paper 3.1"},
    {"arrival", "the earliest-arrival decision, and bisection", flip_evade_polygon_arrival,
     "near-quadratic", .threaded = true, .source = "ours"},
    {"sweep", "the sweep's lower bound, confirmed or raised by the earliest-arrival decision",
     flip_evade_polygon_sweep, "near-quadratic", .threaded = true, .source = "ours",
     .decider = "arrival"},
    {"auto", "the fastest: sweep", run_auto, "near-quadratic", .threaded = true, .source = "ours",
     .decider = "arrival"},
    FLIP_TRIANGULATION_ROW,
};

static const flip_input_rule inputs[] = {{"POLYGON", FLIP_POLYGON, 2}, {"RED", FLIP_CURVE, 2}};

static const flip_option_rule options[] = {FLIP_METRIC_RULE("geodesic"), FLIP_START_RULE};

const flip_problem flip_evade_polygon_problem = {
    .name = "evade-polygon",
    .summary = "Red follows a path in a polygon, and Blue goes anywhere in it",
    .inputs = inputs,
    .input_rule_count = 2,
    .fewest_inputs = 2,
    .options = options,
    .option_count = FLIP_COUNT(options),
    .implementations = implementations,
    .implementation_count = FLIP_COUNT(implementations),
    .check = flip_polygon_check,
    .witness = flip_evade_polygon_witness,
};
