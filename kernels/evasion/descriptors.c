/* The three problems in which Blue roams a polygon. */
#include "kernels/base/options.h"
#include "kernels/evasion/kernels.h"
#include "kernels/geometry/polygon.h"
#include "kernels/problems/problems.h"

#define POINT_RULE(member, text, is_required)                                                      \
    {                                                                                              \
        .name = #member, .summary = (text), .type = FLIP_POINT_OPTION,                             \
        .offset = offsetof(flip_options, member), .required = (is_required)                        \
    }

#define START_RULE POINT_RULE(start, "Blue's start; without it Blue picks one", false)

#define TRIANGULATION_ROW                                                                          \
    {                                                                                              \
        .name = "triangulation",                                                                   \
        .summary = "the triangulation alone, with which every implementation begins",              \
        .run = flip_evasion_triangulation, .claim = "near-linear", .yardstick = true               \
    }

static flip_status choose_sweep(const flip_instance *instance, const flip_request *request,
                                flip_result *result) {
    result->implementation = "sweep";
    return flip_evasion_sweep(instance, request, result);
}

static flip_status choose_safe_vertex(const flip_instance *instance, const flip_request *request,
                                      flip_result *result) {
    result->implementation = "safe-vertex";
    return flip_evasion_safe_vertex(instance, request, result);
}

static const char SURFACE[] =
    "the paper's free space between Red's path and Blue's graph, and bisection";
static const char ARRIVAL[] = "the earliest-arrival decision, and bisection";
static const char SWEEP[] =
    "the sweep's lower bound, confirmed or raised by the earliest-arrival decision";

static const flip_implementation on_a_path[] = {
    {"surface", SURFACE, flip_evasion_surface, "near-quadratic", .threaded = true},
    {"arrival", ARRIVAL, flip_evasion_arrival, "near-quadratic", .threaded = true},
    {"sweep", SWEEP, flip_evasion_sweep, "near-quadratic", .threaded = true},
    {"auto", "the fastest: sweep", choose_sweep, "near-quadratic", .threaded = true},
    TRIANGULATION_ROW,
};

/* A decision's searches on funnels add up to O(n^2) only when Red follows the boundary. */
static const flip_implementation on_laps[] = {
    {"surface", SURFACE, flip_evasion_surface, "near-quadratic", "quadratic", .threaded = true},
    {"arrival", ARRIVAL, flip_evasion_arrival, "near-quadratic", "quadratic", .threaded = true},
    {"sweep", SWEEP, flip_evasion_sweep, "quadratic", .threaded = true},
    {"auto", "the fastest: sweep", choose_sweep, "quadratic", .threaded = true},
    TRIANGULATION_ROW,
};

static const flip_implementation shortest[] = {
    {"sweep", "evade-polygon's sweep, on the shortest path", flip_evasion_path_sweep, "O(n^2)",
     .threaded = true},
    {"safe-vertex", "the best vertex to wait on; linear after the triangulation",
     flip_evasion_safe_vertex, "near-linear", .threaded = true},
    {"auto", "the fastest: safe-vertex", choose_safe_vertex, "near-linear", .threaded = true},
    TRIANGULATION_ROW,
};

static const flip_input_rule inputs[] = {{"POLYGON", FLIP_POLYGON, 2}, {"RED", FLIP_CURVE, 2}};

static const flip_option_rule roaming_options[] = {FLIP_METRIC_RULE("geodesic"), START_RULE};

static const flip_option_rule shortest_options[] = {
    POINT_RULE(from, "where Red's shortest path begins", true),
    POINT_RULE(to, "where it ends", true),
    START_RULE,
};

const flip_problem flip_evade_polygon_problem = {
    .name = "evade-polygon",
    .summary = "Red follows a path in a polygon, and Blue goes anywhere in it",
    .inputs = inputs,
    .input_rule_count = 2,
    .fewest_inputs = 2,
    .options = roaming_options,
    .option_count = FLIP_COUNT(roaming_options),
    .implementations = on_a_path,
    .implementation_count = FLIP_COUNT(on_a_path),
    .check = flip_polygon_check,
    .witness = flip_evasion_witness,
};

const flip_problem flip_evade_shortest_problem = {
    .name = "evade-shortest",
    .summary = "Red follows a shortest path in a polygon, and Blue goes anywhere in it",
    .inputs = inputs,
    .input_rule_count = 1,
    .fewest_inputs = 1,
    .options = shortest_options,
    .option_count = FLIP_COUNT(shortest_options),
    .implementations = shortest,
    .implementation_count = FLIP_COUNT(shortest),
    .check = flip_polygon_check,
    .witness = flip_evasion_safe_witness,
};

const flip_problem flip_sdw_polygon_problem = {
    .name = "sdw-polygon",
    .summary = "Red laps a polygon's boundary for ever, and Blue goes anywhere inside",
    .inputs = inputs,
    .input_rule_count = 1,
    .fewest_inputs = 1,
    .options = roaming_options,
    .option_count = 1,
    .implementations = on_laps,
    .implementation_count = FLIP_COUNT(on_laps),
    .check = flip_polygon_check,
    .witness = flip_evasion_witness,
};
