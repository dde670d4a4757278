/* ff1d `auto`: always `linear`, which is the fastest at every size. */
#include "kernels/problems/ff1d/line.h"

flip_status flip_line_auto(const flip_instance *instance, const flip_request *request,
                           flip_result *result) {
    result->implementation = "linear";
    return flip_line_linear(instance, request, result);
}
