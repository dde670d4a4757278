/* The tuned sdw-polygon: a lower bound in which Blue moves only while Red is on a vertex
 * (engines/roam/sweep.c), confirmed or raised by earliest arrivals. O(n^2) a lap. Ours. */
#include "kernels/problems/sdw-polygon/kernels.h"

flip_status flip_sdw_polygon_sweep(const flip_instance *instance, const flip_request *request,
                                   flip_result *result) {
    return flip_evasion_solve(FLIP_ROAM_SWEEP, instance, request, result);
}
