/* The plain ff-closed: bisection, with a sweep of the diagram from each candidate start
 * (engines/loops/starts.c). O(n^4) at worst, in linear memory. Ours. */
#include "kernels/problems/ff-closed/kernels.h"

flip_status flip_ff_closed_starts(const flip_instance *instance, const flip_request *request,
                                  flip_result *result) {
    return flip_starts_solve(flip_diagram_of_loops, instance, request, result);
}
