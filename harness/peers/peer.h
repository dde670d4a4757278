/* What the peers share. */
#pragma once

#include "kernels/base/control_groups.h"

#include <flip_plugin.h>

#include <stdio.h>

static inline flip_status peer_refuse(flip_result *result, flip_status status, const char *cause) {
    snprintf(result->fault.message, sizeof result->fault.message, "%s", cause);
    return status;
}

static inline uint64_t peer_cells(const flip_instance *instance) {
    return (uint64_t)instance->inputs[0].curve.count * instance->inputs[1].curve.count;
}

/* Both peers keep the whole table, and one that does not fit would take the machine down. */
static inline flip_status peer_admit(const flip_instance *instance, const flip_request *request,
                                     size_t cell_bytes, flip_result *result) {
    const size_t limit = request->memory_limit ? request->memory_limit : flip_usable_memory() / 2;
    if (peer_cells(instance) > limit / cell_bytes) {
        return peer_refuse(result, FLIP_TOO_LARGE, "its table would not fit in memory");
    }
    return FLIP_OK;
}

static inline flip_status peer_report(const flip_instance *instance, const flip_request *request,
                                      double value, flip_result *result) {
    result->value = value;
    result->answer = request->decide && value <= request->threshold;
    result->work.cells = peer_cells(instance);
    return FLIP_OK;
}
