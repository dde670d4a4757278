/* evade-polygon by bisection over Blue's earliest arrival at each vertex
 * (engines/roam/arrival.c). O(nm) a pass, up to a logarithm. Ours. */
#include "kernels/problems/evade-polygon/kernels.h"

flip_status flip_evade_polygon_arrival(const flip_instance *instance, const flip_request *request,
                                       flip_result *result) {
    return flip_evasion_solve(FLIP_ROAM_ARRIVAL, instance, request, result);
}
