/* `auto`: hands over to `pruned`, and for `ff` on a line to `ff1d`. Source: ours. */
#include "kernels/problems/ff/pairing.h"
#include "kernels/problems/problems.h"

flip_status flip_continuous_auto_pair(const flip_curve_pair *pair, const flip_request *request,
                                      flip_result *result) {
    if (!pair->classical && pair->red.curve.dimension == 1 &&
        !(request->decide &&
          flip_ends_refute(pair->red.curve, pair->blue.curve, false, request->threshold))) {
        const flip_input inputs[] = {{.curve = pair->red.curve}, {.curve = pair->blue.curve}};
        const flip_instance instance = {.inputs = inputs, .input_count = 2};
        return flip_implementation_find(&flip_ff1d_problem, NULL)->run(&instance, request, result);
    }
    const flip_pairing pruned = {.decider = flip_pruned_decider,
                                 .optimise = flip_optimise_by_guesses};
    result->implementation = "pruned";
    return flip_continuous_solve_pair(pruned, pair, request, result);
}

flip_status flip_ff_auto(const flip_instance *instance, const flip_request *request,
                         flip_result *result) {
    const flip_curve_pair pair = flip_curve_pair_of(instance, false);
    return flip_continuous_auto_pair(&pair, request, result);
}

flip_status flip_frechet_auto(const flip_instance *instance, const flip_request *request,
                              flip_result *result) {
    const flip_curve_pair pair = flip_curve_pair_of(instance, true);
    return flip_continuous_auto_pair(&pair, request, result);
}
