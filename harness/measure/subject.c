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
                          flip_request request, double timeout) {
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
    json_t *message = json_pack(
        "{ss ss ss s[s*] so si sb so sI}", "request", "solve", "problem", entry->problem->name,
        "implementation", entry->implementation.name, "plugins", entry->plugin, "options",
        json_of_strings(problem_options_words(memory, entry->problem, &instance->options)),
        "threads", request.threads, "decide", request.decide, "threshold",
        message_of_real(request.threshold), "memory_limit", (json_int_t)MEMORY_LIMIT);
    return child_ask(memory, &called->worker, message, packed, timeout);
}

subject_reply subject_call(subject *called, const flip_instance *instance, flip_request request,
                           double timeout) {
    arena memory = {0};
    const double start = clock_seconds();
    called->calls++;
    json_t *message = ask_worker(&memory, called, instance, request, timeout);
    const char *note = message ? json_text_at(message, "declined", NULL) : called->worker.note;
    subject_reply reply = {.end = !message ? called->worker.end
                                  : note   ? ENDED_REFUSED
                                           : STILL_WORKING};
    if (note) {
        snprintf(reply.note, sizeof reply.note, "%s", note);
    } else {
        reply.answer = message_real(message, "answer");
        reply.work = json_number_at(message, "work", 0);
        reply.seconds = json_number_at(message, "cpu_seconds", 0);
    }
    const double wall = clock_seconds() - start;
    if (!note && (called->quickest == 0 || wall < called->quickest)) {
        called->quickest = wall;
    }
    json_decref(message);
    arena_free(&memory);
    return reply;
}
