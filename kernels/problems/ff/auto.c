/* `auto`: hands over to the implementation that is fastest for the instance. Source: ours. */
#include "kernels/problems/ff/pairing.h"
#include "kernels/problems/problems.h"

/* Up to this many cells selection is as quick as anything, and gives the critical value itself. */
enum { SMALL_TABLE = 4096 };

static flip_status choose(bool classical, const flip_instance *instance,
                          const flip_request *request, flip_result *result) {
    const bool small =
        instance->inputs[0].curve.count <= SMALL_TABLE / instance->inputs[1].curve.count;
    const flip_pairing pairing =
        small ? (flip_pairing){flip_simd_decider, flip_optimise_by_selection}
              : (flip_pairing){flip_pruned_decider, flip_optimise_by_guesses};
    result->implementation = small ? "simd-selection" : "pruned";
    return flip_continuous_solve(pairing, classical, instance, request, result);
}

flip_status flip_ff_auto(const flip_instance *instance, const flip_request *request,
                         flip_result *result) {
    return flip_is_on_line(instance)
               ? flip_implementation_find(&flip_ff1d_problem, NULL)->run(instance, request, result)
               : choose(false, instance, request, result);
}

flip_status flip_frechet_auto(const flip_instance *instance, const flip_request *request,
                              flip_result *result) {
    return choose(true, instance, request, result);
}
