/* sdw-polygon: the social distance width of a polygon, with Blue free inside. */
#include "kernels/base/options.h"
#include "kernels/problems/problems.h"
#include "kernels/problems/sdw-polygon/kernels.h"

static flip_status run_auto(const flip_instance *instance, const flip_request *request,
                            flip_result *result) {
    result->implementation = "sweep";
    return flip_sdw_polygon_sweep(instance, request, result);
}

/* A lap takes O(n^2), and about two are usual. But all that is proved of their number is that Blue
 * loses a place in each. */
static const flip_implementation implementations[] = {
    {"surface", "the paper's free space between Red's path and Blue's graph, and bisection",
     flip_sdw_polygon_surface, "O(n^3)", .threaded = true, .source = "paper 3.1"},
    {"arrival", "the earliest-arrival decision, and bisection", flip_sdw_polygon_arrival, "O(n^3)",
     .threaded = true, .source = "ours"},
    {"sweep", "the sweep's lower bound, confirmed or raised by the earliest-arrival decision",
     flip_sdw_polygon_sweep, "O(n^3)", .threaded = true, .source = "ours", .decider = "arrival"},
    {"auto", "the fastest: sweep", run_auto, "O(n^3)", .threaded = true, .source = "ours",
     .decider = "arrival"},
    FLIP_TRIANGULATION_ROW,
};

static const flip_input_rule inputs[] = {{"POLYGON", FLIP_POLYGON, 2}};

static const flip_option_rule options[] = {FLIP_METRIC_RULE("geodesic")};

const flip_problem flip_sdw_polygon_problem = {
    .name = "sdw-polygon",
    .summary = "Red laps a polygon's boundary for ever, and Blue goes anywhere inside",
    .inputs = inputs,
    .input_rule_count = 1,
    .fewest_inputs = 1,
    .options = options,
    .option_count = 1,
    .implementations = implementations,
    .implementation_count = FLIP_COUNT(implementations),
    .check = flip_polygon_check,
    .witness = flip_sdw_polygon_witness,
};
