/* The plain evade-polygon: bisection over a search of the free space between Red's path and
 * Blue's graph (engines/roam/surface.c). O(nm) a pass, up to a logarithm. Section 3.1 of the paper.
 */
#include "kernels/problems/evade-polygon/kernels.h"

flip_status flip_evade_polygon_surface(const flip_instance *instance, const flip_request *request,
                                       flip_result *result) {
    return flip_evasion_solve(FLIP_ROAM_SURFACE, instance, request, result);
}
