#include "harness/measure/subject.h"

#include "harness/base/clock.h"
#include "harness/catalogue/problem_options.h"
#include "harness/measure/worker/packing.h"

/* A runaway allocation must not take the machine down with it. */
static const size_t MEMORY_LIMIT = (size_t)2 << 30U;

void subject_stop(subject *called) {
    child_stop(&called->worker);
    arena_free(&called->worker_memory);
    called->worker_memory = (arena){0};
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
    file_bytes packed = {.size = inputs_pack(entry->problem, instance, NULL)};
    packed.data = ARENA_NEW(memory, char, packed.size);
    inputs_pack(entry->problem, instance, packed.data);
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
    return child_ask(memory, &called->worker, message, packed, timeout);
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

/* False if the worker is gone; the first reply then says why. */
static bool exchange(subject *called, const flip_instance *instance, const flip_request *requests,
                     size_t count, double timeout, subject_reply *replies) {
    arena memory = {0};
    const double start = clock_seconds();
    json_t *message = ask_worker(&memory, called, instance, requests, count, timeout);
    const double wall = clock_seconds() - start;
    const bool answered = message != NULL;
    for (size_t i = 0; i < count; i++) {
        replies[i] = answered ? reply_of(json_array_get(json_at(message, "calls"), i))
                              : no_answer(called->worker.end, called->worker.note);
    }
    if (answered && (called->quickest == 0 || wall < called->quickest)) {
        called->quickest = wall;
    }
    json_decref(message);
    arena_free(&memory);
    return answered;
}

subject_reply subject_call(subject *called, const flip_instance *instance, flip_request request,
                           double timeout) {
    subject_reply reply;
    called->calls++;
    exchange(called, instance, &request, 1, timeout, &reply);
    return reply;
}

/* If the worker dies, single calls tell which one killed it. If none does, the crash still counts;
 * but a time-out may have been only the sum of them. */
void subject_call_each(subject *called, const flip_instance *instance, const flip_request *requests,
                       size_t count, double timeout, subject_reply *replies) {
    subject_reply together = {.end = STILL_WORKING};
    if (count > 1) {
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
