/* The tuned sdw-boundary: a lower bound from the grid lines, confirmed or raised by one decision
 * for all starts (engines/loops/pointers.c). Near-quadratic. Section 3.3 of the paper, after Alt
 * and Godau, 1995. */
#include "kernels/problems/sdw-boundary/kernels.h"

flip_status flip_sdw_boundary_pointers(const flip_instance *instance, const flip_request *request,
                                       flip_result *result) {
    return flip_diagram_solve(flip_diagram_of_boundary, flip_pointers_decide, instance, request,
                              result);
}
