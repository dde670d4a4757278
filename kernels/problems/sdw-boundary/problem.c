/* sdw-boundary: the social distance width of a polygon, with both agents on its boundary. */
#include "kernels/base/options.h"
#include "kernels/problems/problems.h"
#include "kernels/problems/sdw-boundary/kernels.h"

static flip_status run_auto(const flip_instance *instance, const flip_request *request,
                            flip_result *result) {
    result->implementation = "pointers";
    return flip_sdw_boundary_pointers(instance, request, result);
}

static const flip_implementation implementations[] = {
    {.name = "starts",
     .summary = "a sweep from every candidate start, with bisection",
     .run = flip_sdw_boundary_starts,
     .claim = "O(n^4)",
     .source = "ours"},
    {.name = "pointers",
     .summary = "two pointers for all starts at once, to confirm or raise the lattice's bound",
     .run = flip_sdw_boundary_pointers,
     .claim = "near-quadratic",
     .decision_claim = "O(n^2 log n)",
     .threaded = true,
     .source = "paper 3.3"},
    {.name = "auto",
     .summary = "pointers",
     .run = run_auto,
     .claim = "near-quadratic",
     .decision_claim = "O(n^2 log n)",
     .threaded = true,
     .source = "ours",
     .decider = "pointers"},
};

static const flip_input_rule inside[] = {{"POLYGON", FLIP_POLYGON, 2}};

static const flip_option_rule metric[] = {FLIP_METRIC_RULE("geodesic")};

const flip_problem flip_sdw_boundary_problem = {
    .name = "sdw-boundary",
    .summary = "both agents once round a polygon's boundary, from starts of their choice",
    .inputs = inside,
    .input_rule_count = 1,
    .fewest_inputs = 1,
    .options = metric,
    .option_count = FLIP_COUNT(metric),
    .implementations = implementations,
    .implementation_count = FLIP_COUNT(implementations),
    .check = flip_polygon_check,
    .witness = flip_sdw_boundary_witness,
};
