#include "harness/measure/subject.h"

#include "harness/base/clock.h"
#include "harness/catalogue/problem_options.h"
#include "harness/measure/timer.h"
#include "harness/measure/worker/packing.h"
#include "kernels/base/basics.h"

#include <sched.h>

/* A runaway allocation must not take the machine down with it. */
static const size_t MEMORY_LIMIT = (size_t)2 << 30U;

void subject_stop(subject *called) {
    child_stop(&called->worker);
    arena_free(&called->worker_memory);
    called->worker_memory = (arena){0};
}

static file_bytes pack(arena *memory, const catalogue_entry *entry, const flip_instance *instance) {
    file_bytes packed = {.size = inputs_pack(entry->problem, instance, NULL)};
    packed.data = ARENA_NEW(memory, char, packed.size);
    inputs_pack(entry->problem, instance, packed.data);
    return packed;
}

static json_t *ask_worker(arena *memory, subject *called, const flip_instance *instance,
                          const flip_request *requests, size_t count, double timeout) {
    const catalogue_entry *entry = called->entry;
    if (!called->worker.id) {
        subject_stop(called);
        if (!child_start(&called->worker_memory, &(child_order){.passive = true},
                         &called->worker)) {
            return NULL;
        }
    }
    json_t *thresholds = json_array();
    for (size_t i = 0; i < count; i++) {
        json_array_append_new(
            thresholds, requests[i].decide ? message_of_real(requests[i].threshold) : json_null());
    }
    json_t *message = json_pack(
        "{ss ss ss s[s*] so si so sI}", "request", "solve", "problem", entry->problem->name,
        "implementation", entry->implementation.name, "plugins", entry->plugin, "options",
        json_of_strings(problem_options_words(memory, entry->problem, &instance->options)),
        "threads", requests->threads, "thresholds", thresholds, "memory_limit",
        (json_int_t)MEMORY_LIMIT);
    return child_ask(memory, &called->worker, message, pack(memory, entry, instance), timeout);
}

static subject_reply no_answer(ending end, const char *note) {
    subject_reply reply = {.end = end};
    snprintf(reply.note, sizeof reply.note, "%s", note);
    return reply;
}

static subject_reply reply_of(const json_t *call) {
    const char *declined = json_text_at(call, "declined", NULL);
    return declined ? no_answer(ENDED_REFUSED, declined)
                    : (subject_reply){.answer = message_real(call, "answer"),
                                      .work = json_number_at(call, "work", 0),
                                      .seconds = json_number_at(call, "cpu_seconds", 0)};
}

static void note_answer(subject *called, double start) {
    const double wall = clock_seconds() - start;
    called->quickest = called->quickest > 0 ? flip_min(called->quickest, wall) : wall;
}

/* False if the worker is gone; the first reply then says why. */
static bool exchange(subject *called, const flip_instance *instance, const flip_request *requests,
                     size_t count, double timeout, subject_reply *replies) {
    arena memory = {0};
    const double start = clock_seconds();
    json_t *message = ask_worker(&memory, called, instance, requests, count, timeout);
    const bool answered = message != NULL;
    for (size_t i = 0; i < count; i++) {
        replies[i] = answered ? reply_of(json_array_get(json_at(message, "calls"), i))
                              : no_answer(called->worker.end, called->worker.note);
    }
    if (answered) {
        note_answer(called, start);
    }
    json_decref(message);
    arena_free(&memory);
    return answered;
}

size_t instance_largest_input(const flip_instance *instance) {
    size_t n = 0;
    for (size_t i = 0; i < instance->input_count; i++) {
        const flip_input *input = &instance->inputs[i];
        n = flip_max_size(n, input->curve.count + input->graph.vertex_count + input->walk.count);
    }
    return n;
}

/* As a run would call it, on one thread, on the CPU that this process leaves idle meanwhile. */
static subject_reply run_command(subject *called, const flip_instance *instance,
                                 flip_request request, double timeout) {
    const catalogue_entry *entry = called->entry;
    arena memory = {0};
    const double start = clock_seconds();
    request.threads = 1;
    const job task = {.problem = entry->problem->name,
                      .implementation = entry->implementation.name,
                      .command = entry->command,
                      .n = instance_largest_input(instance),
                      .seed = 1,
                      .options = problem_options_words(&memory, entry->problem, &instance->options),
                      .inputs = pack(&memory, entry, instance),
                      .request = request,
                      .sites = &(cpu_site){.cpu = (uint32_t)sched_getcpu()},
                      .timeout = timeout};
    timer clock;
    slice taken;
    subject_reply reply;
    if (timer_open(&memory, &task, NULL, &clock) && timer_slice(&memory, &clock, 1, &taken)) {
        reply = (subject_reply){.answer = clock.lowest,
                                .work = work_total(clock.work),
                                .seconds = clock.times_itself ? taken.seconds : taken.cpu_seconds};
        note_answer(called, start);
    } else {
        reply = no_answer(clock.worker.end, clock.worker.note);
    }
    child_stop(&clock.worker);
    arena_free(&memory);
    return reply;
}

subject_reply subject_call(subject *called, const flip_instance *instance, flip_request request,
                           double timeout) {
    subject_reply reply;
    called->calls++;
    if (called->entry->command) {
        return run_command(called, instance, request, timeout);
    }
    exchange(called, instance, &request, 1, timeout, &reply);
    return reply;
}

/* If the worker dies, single calls tell which one killed it. If none does, the crash still counts;
 * but a time-out may have been only the sum of them. */
void subject_call_each(subject *called, const flip_instance *instance, const flip_request *requests,
                       size_t count, double timeout, subject_reply *replies) {
    subject_reply together = {.end = STILL_WORKING};
    if (count > 1 && !called->entry->command) {
        if (exchange(called, instance, requests, count, timeout, replies)) {
            called->calls += count;
            return;
        }
        together = replies[0];
    }
    for (size_t i = 0; i < count; i++) {
        replies[i] = subject_call(called, instance, requests[i], timeout);
        if (replies[i].end != STILL_WORKING) {
            return;
        }
    }
    if (together.end != STILL_WORKING && together.end != ENDED_LATE) {
        replies[0] = together;
    }
}
