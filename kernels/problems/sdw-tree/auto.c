/* sdw-tree `auto`: always `rerooting`, which builds no neighbour lists. */
#include "kernels/problems/sdw-tree/tree.h"

flip_status flip_tree_auto(const flip_instance *instance, const flip_request *request,
                           flip_result *result) {
    result->implementation = "rerooting";
    return flip_tree_rerooting(instance, request, result);
}
