/* What `pruned` and `auto` try before they copy the curves into a frame: the end points, and the
 * greedy motion, for `frechet` with detours. On real curves little is left after these. */
#include "kernels/problems/ff/pairing.h"
#include "kernels/problems/ff/slab.h"

bool flip_continuous_shortcuts(flip_pool *pool, const flip_curve_pair *pair,
                               const flip_request *request, flip_result *result, double *bound) {
    const bool classical = pair->classical;
    if (request->decide &&
        flip_ends_refute(pair->red.curve, pair->blue.curve, classical, request->threshold)) {
        result->work.steps++;
        return true;
    }
    flip_greedy greedy;
    if ((request->decide && request->threshold < 0) ||
        !flip_greedy_start(&greedy, pool, pair, true, &result->work)) {
        return false;
    }
    if (request->decide) {
        /* Eased as every decider's is, so that the value itself gets a yes. */
        const double ease = FLIP_SLACK * greedy.extent;
        const double eased = flip_max(request->threshold + (classical ? ease : -ease), 0);
        greedy.decide = true;
        greedy.limit = eased * eased;
    }
    const flip_outcome outcome =
        classical ? flip_detours_run(&greedy, pool) : flip_greedy_run(&greedy);
    *bound = sqrt(greedy.bound);
    result->answer = request->decide && outcome == FLIP_ARRIVED;
    result->value = request->decide ? 0 : *bound;
    return outcome != FLIP_UNSETTLED;
}
