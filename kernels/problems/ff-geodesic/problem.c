/* ff-geodesic: the flipped distance of two curves, measured inside a polygon. */
#include "kernels/problems/ff-geodesic/kernels.h"
#include "kernels/problems/problems.h"

static flip_status run_auto(const flip_instance *instance, const flip_request *request,
                            flip_result *result) {
    result->implementation = "maps";
    return flip_ff_geodesic_maps(instance, request, result);
}

static const flip_implementation implementations[] = {
    {.name = "queries",
     .summary = "path queries in each cell, with bisection",
     .run = flip_ff_geodesic_queries,
     .claim = "O(n^3)",
     .source = "paper 3"},
    {.name = "maps",
     .summary = "a shortest-path map for each row, to confirm or raise the lattice's bound",
     .run = flip_ff_geodesic_maps,
     .claim = "near-quadratic",
     .decision_claim = "O(n^2 log n)",
     .threaded = true,
     .source = "ours"},
    {.name = "auto",
     .summary = "maps",
     .run = run_auto,
     .claim = "near-quadratic",
     .decision_claim = "O(n^2 log n)",
     .threaded = true,
     .source = "ours",
     .decider = "maps"},
};

static const flip_input_rule inside[] = {
    {"POLYGON", FLIP_POLYGON, 2}, {"RED", FLIP_CURVE, 2}, {"BLUE", FLIP_CURVE, 2}};

const flip_problem flip_ff_geodesic_problem = {
    .name = "ff-geodesic",
    .summary = "each agent forward along its curve, with distance measured inside a polygon",
    .inputs = inside,
    .input_rule_count = FLIP_COUNT(inside),
    .fewest_inputs = FLIP_COUNT(inside),
    .implementations = implementations,
    .implementation_count = FLIP_COUNT(implementations),
    .check = flip_polygon_check,
    .witness = flip_ff_geodesic_witness,
};
