/* sdw-network `cells-bisection`: the width, or a decision.
 * A decision searches the free parts of the cell complex (flood.c) in O(m_h m_g); the value is
 * found by bisection.
 * Source: arXiv:2203.04548, section 4.2. */
#include "kernels/problems/sdw-network/flood.h"
#include "kernels/search/bisection.h"

static double bisect_width(flip_flood *flood) {
    const flip_bracket all = {0, flood->complex.ceiling};
    return flip_bisect(flip_flood_decide, flood, all, FLIP_RESOLUTION).yes;
}

flip_status flip_width_bisection(const flip_instance *instance, const flip_request *request,
                                 flip_result *result) {
    return flip_flood_solve(instance, request, bisect_width, result);
}
