/* The library's entry points. */
#include "kernels/base/fault.h"

#include <math.h>

flip_status flip_run(const flip_implementation *implementation, const flip_instance *instance,
                     const flip_request *request, flip_result *result) {
    flip_clear(result, sizeof *result);
    result->implementation = implementation->name;
    flip_request full = request ? *request : (flip_request){0};
    if (full.threads < 0) {
        return flip_fail(&result->fault, FLIP_BAD_ARGUMENT, "the thread count is negative");
    }
    if (full.decide && isnan(full.threshold)) {
        return flip_fail(&result->fault, FLIP_BAD_ARGUMENT, "the threshold is not a number");
    }
    if (implementation->needs > flip_isa_in_use()) {
        return flip_fail(&result->fault, FLIP_BAD_ARGUMENT, "%s needs %s", implementation->name,
                         flip_isa_name(implementation->needs));
    }
    full.threads = full.threads && implementation->threaded ? full.threads : 1;
    const flip_status status = implementation->run(instance, &full, result);
    return flip_fail_plainly(&result->fault, status);
}

flip_status flip_solve(const char *problem, const char *implementation,
                       const flip_instance *instance, const flip_request *request,
                       flip_result *result) {
    flip_clear(result, sizeof *result);
    const flip_problem *descriptor = flip_problem_find(problem);
    if (!descriptor) {
        return flip_fail(&result->fault, FLIP_BAD_ARGUMENT, "there is no problem named %s",
                         problem ? problem : "NULL");
    }
    const flip_implementation *chosen = flip_implementation_find(descriptor, implementation);
    if (!chosen || chosen->yardstick) {
        return flip_fail(&result->fault, FLIP_BAD_ARGUMENT, "%s has no implementation named %s",
                         problem, implementation ? implementation : "auto");
    }
    const flip_status status = flip_check(descriptor, instance, &result->fault);
    return status == FLIP_OK ? flip_run(chosen, instance, request, result) : status;
}

flip_status flip_explain(const flip_problem *problem, const flip_instance *instance,
                         flip_result *result) {
    if (result->event.kind || !problem->explain) {
        return FLIP_OK;
    }
    return problem->explain(instance, result->value, &result->event);
}
