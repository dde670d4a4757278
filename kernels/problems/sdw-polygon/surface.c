/* The plain sdw-polygon: bisection over a search of the free space between Red's path and Blue's
 * graph (engines/roam/surface.c). O(n^2) a lap. Section 3.1 of the paper, lap after lap. */
#include "kernels/problems/sdw-polygon/kernels.h"

flip_status flip_sdw_polygon_surface(const flip_instance *instance, const flip_request *request,
                                     flip_result *result) {
    return flip_evasion_solve(FLIP_ROAM_SURFACE, instance, request, result);
}
