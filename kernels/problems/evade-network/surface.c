/* evade-network `surface`: the separation that Blue can keep, or a decision.
 * A decision searches the free-space surface, one edge of Red's at a time, in O(km); the value is
 * found by bisection. The Euclidean search is the roaming engine's, and the geodesic is pursuit.c.
 * Source: arXiv:2203.04548, section 4.2. */
#include "kernels/base/basics.h"
#include "kernels/problems/evade-network/instance.h"
#include "kernels/problems/evade-network/pursuit.h"
#include "kernels/search/bisection.h"

static double bisect(flip_pursuit *pursuit) {
    const double *from_start = flip_pursuit_distances(pursuit, 0);
    flip_bracket bracket = {0, 0};
    for (size_t e = 0; e < pursuit->network.graph.edge_count; e++) {
        bracket.no = flip_max(bracket.no, flip_network_peak(&pursuit->network, e, from_start));
    }
    return flip_bisect(flip_pursuit_decide, pursuit, bracket, FLIP_RESOLUTION).yes;
}

flip_status flip_evade_network_surface(const flip_instance *instance, const flip_request *request,
                                       flip_result *result) {
    if (instance->options.metric != FLIP_GEODESIC) {
        return flip_evade_network_euclidean(instance, request, FLIP_ROAM_SURFACE, result);
    }
    flip_pool pool = {0};
    flip_pursuit pursuit = flip_pursuit_make(&pool, instance, request, &result->work);
    if (!pool.failed && request->decide) {
        result->answer = flip_pursuit_decide(&pursuit, request->threshold * pursuit.frame.scale);
    } else if (!pool.failed) {
        result->value = bisect(&pursuit) / pursuit.frame.scale;
    }
    return flip_pool_close(&pool, FLIP_OK);
}
