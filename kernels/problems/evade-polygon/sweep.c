/* The tuned evade-polygon: a lower bound in which Blue moves only while Red is on a vertex
 * (engines/roam/sweep.c), confirmed or raised by earliest arrivals. O(nm) a pass, up to a
 * logarithm. Ours. */
#include "kernels/problems/evade-polygon/kernels.h"

flip_status flip_evade_polygon_sweep(const flip_instance *instance, const flip_request *request,
                                     flip_result *result) {
    return flip_evasion_solve(FLIP_ROAM_SWEEP, instance, request, result);
}
