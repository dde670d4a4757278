/* sdw-polygon by bisection over Blue's earliest arrival at each vertex (engines/roam/arrival.c).
 * O(n^2) a lap. Ours. */
#include "kernels/problems/sdw-polygon/kernels.h"

flip_status flip_sdw_polygon_arrival(const flip_instance *instance, const flip_request *request,
                                     flip_result *result) {
    return flip_evasion_solve(FLIP_ROAM_ARRIVAL, instance, request, result);
}
