/* evade-network `auto`: always `sweep`, which mostly takes two passes where bisection takes 37. */
#include "kernels/problems/evade-network/instance.h"

flip_status flip_evade_network_auto(const flip_instance *instance, const flip_request *request,
                                    flip_result *result) {
    result->implementation = "sweep";
    return flip_evade_network_sweep(instance, request, result);
}
