#include "kernels/graphs/chase.h"

flip_status flip_chase_auto(const flip_instance *instance, const flip_request *request,
                            flip_result *result) {
    result->implementation = "frontier";
    return flip_chase_frontier(instance, request, result);
}
