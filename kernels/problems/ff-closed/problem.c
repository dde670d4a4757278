/* ff-closed: the flipped distance of two closed curves, in any dimension. */
#include "kernels/problems/ff-closed/kernels.h"
#include "kernels/problems/problems.h"

static flip_status run_auto(const flip_instance *instance, const flip_request *request,
                            flip_result *result) {
    result->implementation = "pointers";
    return flip_ff_closed_pointers(instance, request, result);
}

static const flip_implementation implementations[] = {
    {.name = "starts",
     .summary = "a sweep from every candidate start, with bisection",
     .run = flip_ff_closed_starts,
     .claim = "O(n^4)",
     .source = "ours"},
    {.name = "pointers",
     .summary = "two pointers for all starts at once, to confirm or raise the lattice's bound",
     .run = flip_ff_closed_pointers,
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

static const flip_input_rule loops[] = {{"RED", FLIP_LOOP, 0}, {"BLUE", FLIP_LOOP, 0}};

const flip_problem flip_ff_closed_problem = {
    .name = "ff-closed",
    .summary = "each agent once round its closed curve, from starts of their choice",
    .inputs = loops,
    .input_rule_count = FLIP_COUNT(loops),
    .fewest_inputs = FLIP_COUNT(loops),
    .implementations = implementations,
    .implementation_count = FLIP_COUNT(implementations),
    .witness = flip_ff_closed_witness,
};
