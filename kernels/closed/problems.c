/* The descriptors of ff-closed, ff-geodesic and sdw-boundary, which differ only in their arenas. */
#include "kernels/problems/problems.h"
#include "kernels/base/options.h"
#include "kernels/closed/solve.h"

/* A witness has no result, and wants the vertices numbered as in the input. */
static flip_arena arena_of(flip_pool *pool, const flip_instance *instance, flip_result *result) {
    const flip_input *inputs = instance->inputs;
    const flip_curve first = inputs[0].curve;
    if (instance->input_count == 2) {
        return flip_arena_of_loops(pool, first, inputs[1].curve);
    }
    if (instance->input_count == 3) {
        return flip_arena_inside(pool, first, inputs[1].curve, inputs[2].curve, false, result);
    }
    if (instance->options.metric == FLIP_EUCLIDEAN) {
        return flip_arena_of_loops(pool, first, first);
    }
    return result ? flip_arena_of_boundary(pool, first, result)
                  : flip_arena_inside(pool, first, first, first, true, NULL);
}

static flip_status run_with(flip_arena_solver *solve, const flip_instance *instance,
                            const flip_request *request, flip_result *result) {
    flip_pool pool = {0};
    const flip_arena arena = arena_of(&pool, instance, result);
    return flip_pool_close(&pool,
                           pool.failed ? FLIP_NO_MEMORY : solve(&pool, &arena, request, result));
}

static flip_status run_plain(const flip_instance *instance, const flip_request *request,
                             flip_result *result) {
    return run_with(flip_arena_solve_plainly, instance, request, result);
}

static flip_status run_tuned(const flip_instance *instance, const flip_request *request,
                             flip_result *result) {
    return run_with(flip_arena_solve, instance, request, result);
}

static flip_status run_auto(const flip_instance *instance, const flip_request *request,
                            flip_result *result) {
    result->implementation = instance->input_count == 3 ? "maps" : "pointers";
    return run_tuned(instance, request, result);
}

static flip_status find_witness(const flip_instance *instance, double value,
                                flip_witness *witness) {
    flip_pool pool = {0};
    const flip_arena arena = arena_of(&pool, instance, NULL);
    const flip_status status =
        pool.failed ? FLIP_NO_MEMORY : flip_arena_witness(&pool, &arena, value, witness);
    /* The diagram gives a lone vertex an edge of no length, which its curve does not have. */
    for (size_t i = 0; status == FLIP_OK && !arena.closed && i < 2 * witness->row_count; i++) {
        witness->progress[i] *= instance->inputs[1 + i % 2].curve.count > 1;
    }
    return flip_pool_close(&pool, status);
}

static const flip_implementation closed_implementations[] = {
    {.name = "starts",
     .summary = "a sweep from every candidate start, with bisection",
     .run = run_plain,
     .claim = "O(n^4)"},
    {.name = "pointers",
     .summary = "two pointers for all starts at once, to confirm or raise the lattice's bound",
     .run = run_tuned,
     .claim = "near-quadratic",
     .decision_claim = "O(n^2 log n)",
     .threaded = true},
    {.name = "auto",
     .summary = "pointers",
     .run = run_auto,
     .claim = "near-quadratic",
     .decision_claim = "O(n^2 log n)",
     .threaded = true},
};

static const flip_implementation geodesic_implementations[] = {
    {.name = "queries",
     .summary = "path queries in each cell, with bisection",
     .run = run_plain,
     .claim = "O(n^3)"},
    {.name = "maps",
     .summary = "a shortest-path map for each row, to confirm or raise the lattice's bound",
     .run = run_tuned,
     .claim = "near-quadratic",
     .decision_claim = "O(n^2 log n)",
     .threaded = true},
    {.name = "auto",
     .summary = "maps",
     .run = run_auto,
     .claim = "near-quadratic",
     .decision_claim = "O(n^2 log n)",
     .threaded = true},
};

static const flip_input_rule loops[] = {{"RED", FLIP_LOOP, 0}, {"BLUE", FLIP_LOOP, 0}};

static const flip_input_rule inside[] = {
    {"POLYGON", FLIP_POLYGON, 2}, {"RED", FLIP_CURVE, 2}, {"BLUE", FLIP_CURVE, 2}};

static const flip_option_rule metric[] = {FLIP_METRIC_RULE("geodesic")};

const flip_problem flip_ff_closed_problem = {
    .name = "ff-closed",
    .summary = "each agent once round its closed curve, from starts of their choice",
    .inputs = loops,
    .input_rule_count = FLIP_COUNT(loops),
    .fewest_inputs = FLIP_COUNT(loops),
    .implementations = closed_implementations,
    .implementation_count = FLIP_COUNT(closed_implementations),
    .witness = find_witness,
};

const flip_problem flip_ff_geodesic_problem = {
    .name = "ff-geodesic",
    .summary = "each agent forward along its curve, with distance measured inside a polygon",
    .inputs = inside,
    .input_rule_count = FLIP_COUNT(inside),
    .fewest_inputs = FLIP_COUNT(inside),
    .implementations = geodesic_implementations,
    .implementation_count = FLIP_COUNT(geodesic_implementations),
    .check = flip_polygon_check,
    .witness = find_witness,
};

const flip_problem flip_sdw_boundary_problem = {
    .name = "sdw-boundary",
    .summary = "both agents once round a polygon's boundary, from starts of their choice",
    .inputs = inside,
    .input_rule_count = 1,
    .fewest_inputs = 1,
    .options = metric,
    .option_count = FLIP_COUNT(metric),
    .implementations = closed_implementations,
    .implementation_count = FLIP_COUNT(closed_implementations),
    .check = flip_polygon_check,
    .witness = find_witness,
};
