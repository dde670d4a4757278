/* Loading a cell, timing it and counting its instructions. */
#include "harness/measure/worker/counter.h"
#include "harness/measure/worker/own_memory.h"
#include "harness/measure/worker/packing.h"
#include "harness/measure/worker/requests.h"
#include "harness/measure/worker/scatter.h"

#include <math.h>
#include <sys/resource.h>
#include <unistd.h>

/* Every call's answer is kept in the range, so the call that is timed is the one that is checked.
 */
static bool call_kernel(timed_call *call) {
    loaded_cell *cell = (loaded_cell *)call;
    cell->status = flip_run(&cell->implementation, &cell->instance, &cell->request, &cell->result);
    const double answer = cell->request.decide ? cell->result.answer : cell->result.value;
    cell->lowest = answer < cell->lowest || isnan(answer) ? answer : cell->lowest;
    cell->highest = answer > cell->highest || isnan(answer) ? answer : cell->highest;
    cell->setup_seconds += cell->result.setup_seconds;
    return cell->status == FLIP_OK;
}

bool cell_find_implementation(arena *memory, const json_t *request, loaded_cell *cell,
                              failure *why) {
    catalogue known;
    const flip_problem *problem = request_problem(memory, request, &cell->instance.options, why);
    const catalogue_entry *entry =
        problem && request_catalogue(memory, request, &known, why)
            ? implementation_named(memory, &known, problem,
                                   json_text_at(request, "implementation", ""), why)
            : NULL;
    if (entry) {
        cell->problem = problem;
        cell->implementation = entry->implementation;
    }
    return entry != NULL;
}

/* Under some hypervisors the first read of a page traps, though the system has just filled it. A
 * first call that is kept as the sample must not pay for that. */
static void touch_pages(const volatile char *bytes, size_t size) {
    enum { SMALLEST_PAGE = 4096 };
    for (size_t at = 0; at < size; at += SMALLEST_PAGE) {
        (void)bytes[at];
    }
}

json_t *serve_load(arena *memory, const json_t *request, channel *line, loaded_cell *cell) {
    failure why;
    if (!cell_find_implementation(memory, request, cell, &why)) {
        return reply_failure("absent", why.message);
    }
    if (!team_pin(memory, json_at(request, "cpus"), json_at(request, "nodes"), &cell->threads,
                  &why)) {
        return reply_failure("failed", why.message);
    }
    cell->request = (flip_request){.threads = cell->threads.size,
                                   .decide = json_is_true(json_at(request, "decide")),
                                   .threshold = message_real(request, "threshold"),
                                   .memory_limit = message_count(request, "memory_limit")};
    scatter_code(&cell->implementation);
    own_memory_cap(cell->request.memory_limit);

    /* Read only now, so that its pages lie on the threads' nodes and count against the cap. */
    const size_t size = message_count(request, "bytes");
    cell->bytes = aligned_alloc(PACKED_ALIGNMENT, size);
    if (!cell->bytes) {
        _exit(WORKER_EXIT_NO_MEMORY);
    }
    if (!channel_receive_bytes(line, cell->bytes, size) ||
        !inputs_unpack(memory, cell->bytes, size, &cell->instance)) {
        return reply_failure("failed", "the instance is cut short");
    }
    touch_pages(cell->bytes, size);
    own_memory_keep_warm();
    cell->call.make = call_kernel;
    return json_pack("{ss}", "status", "ok");
}

static json_t *work_to_json(flip_work work) {
    return json_pack("{sI sI sI sI}", "cells", (json_int_t)work.cells, "comparisons",
                     (json_int_t)work.comparisons, "steps", (json_int_t)work.steps, "decisions",
                     (json_int_t)work.decisions);
}

static json_t *cpus_seen(const team *threads) {
    json_t *cpus = json_array();
    for (int i = 0; i < threads->size; i++) {
        json_array_append_new(cpus, json_integer(threads->members[i].seen));
    }
    return cpus;
}

static double system_seconds(void) {
    struct rusage usage = {0};
    getrusage(RUSAGE_SELF, &usage);
    return (double)usage.ru_stime.tv_sec + 1e-6 * (double)usage.ru_stime.tv_usec;
}

json_t *serve_time(const json_t *request, loaded_cell *cell) {
    const uint64_t iterations = message_count(request, "iterations");
    cell->lowest = INFINITY;
    cell->highest = -INFINITY;
    cell->setup_seconds = 0;
    loop_times times;
    team_look(&cell->threads);
    const double system_before = system_seconds();
    if (iterations == 0 || !timing_loop_run(&cell->call, iterations, &times)) {
        return cell->status == FLIP_OK ? reply_failure("failed", "the timing loop did not run")
                                       : reply_of_status(cell->status, &cell->result.fault);
    }
    const double in_system = system_seconds() - system_before;
    const double waited = team_look(&cell->threads);
    return json_pack(
        "{ss sf sf sf so sf so so so so so sI}", "status", "ok", "seconds", times.seconds,
        "cpu_seconds", times.cpu_seconds, "system_seconds", in_system, "setup_seconds",
        json_of_number(cell->setup_seconds), "waited_seconds", waited, "lowest",
        message_of_real(cell->lowest), "highest", message_of_real(cell->highest), "chosen",
        json_of_text(cell->result.implementation), "work", work_to_json(cell->result.work), "cpus",
        cpus_seen(&cell->threads), "peak_bytes", (json_int_t)own_memory_peak());
}

json_t *serve_replay(const json_t *request, const loaded_cell *cell) {
    flip_witness motion;
    flip_fault fault = {0};
    double kept = NAN;
    flip_status status =
        flip_witness_find(cell->problem, &cell->instance, message_real(request, "value"), &motion);
    if (status == FLIP_OK) {
        status = flip_witness_replay(cell->problem, &cell->instance, &motion, &kept, &fault);
        flip_witness_free(&motion);
    }
    return status == FLIP_OK || status == FLIP_BAD_ARGUMENT
               ? json_pack("{ss sb so}", "status", "ok", "found", status == FLIP_OK, "kept",
                           message_of_real(kept))
               : reply_of_status(status, &fault);
}

json_t *serve_count(loaded_cell *cell) {
    failure why;
    uint64_t instructions = 0;
    return counter_count(&cell->call, cell->threads.size, &instructions, &why)
               ? json_pack("{ss sI}", "status", "ok", "instructions", (json_int_t)instructions)
               : reply_failure("failed", why.message);
}
