/* Kernels that are right on most instances, for `flipbench check` to catch. */
#include <flip_plugin.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define KERNEL(name)                                                                               \
    static flip_status name(const flip_instance *instance, const flip_request *request,            \
                            flip_result *result)

static flip_status right(const flip_instance *instance, const flip_request *request,
                         flip_result *result) {
    return flip_solve("dfrechet", "rows", instance, request, result);
}

static bool has_pause(flip_curve curve) {
    const size_t size = curve.dimension * sizeof(double);
    for (size_t i = 1; i < curve.count; i++) {
        const double *vertex = curve.coordinates + i * curve.dimension;
        if (memcmp(vertex, vertex - curve.dimension, size) == 0) {
            return true;
        }
    }
    return false;
}

KERNEL(crashes_on_a_pause) {
    if (has_pause(instance->inputs[1].curve)) {
        abort();
    }
    return right(instance, request, result);
}

KERNEL(hangs_on_a_triangle) {
    while (instance->inputs[0].curve.count >= 3) {
        pause();
    }
    return right(instance, request, result);
}

KERNEL(strict) {
    const flip_status status = right(instance, NULL, result);
    result->answer = result->value < request->threshold;
    return status;
}

KERNEL(absolute_epsilon) {
    const flip_status status = right(instance, request, result);
    result->value = result->value < 1e-30 ? 0 : result->value;
    return status;
}

KERNEL(far_from_the_origin) {
    const flip_status status = right(instance, request, result);
    const double far = instance->inputs[0].curve.coordinates[0];
    result->value = fabs(far) > 1e8 * result->value ? 0 : result->value;
    return status;
}

KERNEL(one_word) {
    flip_input inputs[2] = {instance->inputs[0], instance->inputs[1]};
    inputs[1].curve.count = inputs[1].curve.count > 64 ? 64 : inputs[1].curve.count;
    return right(&(flip_instance){.inputs = inputs, .input_count = 2}, request, result);
}

KERNEL(wears_out) {
    static int calls;
    const flip_status status = right(instance, request, result);
    result->value += ++calls > 100;
    return status;
}

KERNEL(declines) {
    (void)instance;
    (void)request;
    strcpy(result->fault.message, "not today");
    return FLIP_BAD_INPUT;
}

KERNEL(ignores_speed) {
    flip_instance slow = *instance;
    slow.options.speed.given = false;
    return flip_solve("evade-graph", NULL, &slow, request, result);
}

/* Wrong unless the value is 0, so it shrinks to the least instance that has a value. */
KERNEL(zero) {
    (void)instance;
    result->answer = request->threshold <= 0;
    return FLIP_OK;
}

static const flip_plugin_entry entries[] = {
    {"dfrechet", {.name = "crashes", .run = crashes_on_a_pause}},
    {"dfrechet", {.name = "hangs", .run = hangs_on_a_triangle}},
    {"dfrechet", {.name = "strict", .run = strict}},
    {"dfrechet", {.name = "epsilon", .run = absolute_epsilon}},
    {"dfrechet", {.name = "far", .run = far_from_the_origin}},
    {"dfrechet", {.name = "one-word", .run = one_word}},
    {"dfrechet", {.name = "wears-out", .run = wears_out}},
    {"dfrechet", {.name = "declines", .run = declines}},
    {"evade-graph", {.name = "slow", .run = ignores_speed}},
    {"ff1d", {.name = "zero", .run = zero}},
    {"ff-closed", {.name = "zero", .run = zero}},
    {"ff-geodesic", {.name = "zero", .run = zero}},
    {"sdw-tree", {.name = "zero", .run = zero}},
    {"evade-shortest", {.name = "zero", .run = zero}},
    {"sdw-polygon", {.name = "zero", .run = zero}},
    {"evade-network", {.name = "zero", .run = zero}},
    {"sdw-network", {.name = "zero", .run = zero}},
};

FLIP_PLUGIN(entries);
