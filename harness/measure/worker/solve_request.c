/* The request `solve`: unpinned calls on an instance that comes with the request. */
#include "harness/base/clock.h"
#include "harness/measure/worker/own_memory.h"
#include "harness/measure/worker/packing.h"
#include "harness/measure/worker/requests.h"
#include "harness/results/sample.h"

#include <unistd.h>

static json_t *call(const flip_implementation *implementation, const flip_instance *instance,
                    const json_t *request, const json_t *threshold) {
    const flip_request asked = {
        .threads = (int)message_count(request, "threads"),
        .decide = json_is_string(threshold),
        .threshold = json_is_string(threshold) ? strtod(json_string_value(threshold), NULL) : 0,
        .memory_limit = message_count(request, "memory_limit")};
    flip_result result;
    const double start = clock_cpu_seconds();
    const flip_status status = flip_run(implementation, instance, &asked, &result);
    const double seconds = clock_cpu_seconds() - start;
    if (status == FLIP_BAD_INPUT || status == FLIP_BAD_ARGUMENT || status == FLIP_TOO_LARGE) {
        return json_pack("{so}", "declined", json_of_text(result.fault.message));
    }
    if (status != FLIP_OK) {
        return reply_of_status(status, &result.fault);
    }
    return json_pack("{so sf sf}", "answer",
                     message_of_real(asked.decide ? result.answer : result.value), "work",
                     work_total(result.work), "cpu_seconds", seconds);
}

/* A kernel that declines one instance can still take the next, so that is no failure. */
static json_t *call_each(const flip_implementation *implementation, const flip_instance *instance,
                         const json_t *request) {
    const json_t *thresholds = json_at(request, "thresholds");
    json_t *calls = json_array();
    for (size_t i = 0; i < json_array_size(thresholds); i++) {
        json_t *made = call(implementation, instance, request, json_array_get(thresholds, i));
        if (json_at(made, "status")) {
            json_decref(calls);
            return made;
        }
        json_array_append_new(calls, made);
    }
    return json_pack("{ss so}", "status", "ok", "calls", calls);
}

json_t *serve_solve(arena *memory, const json_t *request, channel *line, loaded_cell *cell) {
    failure why;
    if (!cell->implementation.run) {
        if (!cell_find_implementation(memory, request, cell, &why)) {
            return reply_failure("absent", why.message);
        }
        own_memory_cap(message_count(request, "memory_limit"));
        own_memory_keep_warm();
    }
    const size_t size = message_count(request, "bytes");
    char *bytes = aligned_alloc(PACKED_ALIGNMENT, size);
    if (!bytes) {
        _exit(WORKER_EXIT_NO_MEMORY);
    }
    arena scratch = {0};
    flip_instance instance = {0};
    json_t *reply = request_problem(&scratch, request, &instance.options, &why) &&
                            channel_receive_bytes(line, bytes, size) &&
                            inputs_unpack(&scratch, bytes, size, &instance)
                        ? call_each(&cell->implementation, &instance, request)
                        : reply_failure("failed", "the instance is malformed");
    arena_free(&scratch);
    free(bytes);
    return reply;
}
