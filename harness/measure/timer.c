#include "harness/measure/timer.h"

#include "harness/base/text.h"
#include "kernels/base/basics.h"

#include <math.h>

static const double PREEMPTED_SHARE = 0.03;
static const double GRACE_SECONDS = 0.2; /* for all that surrounds the timed calls */
static const double MOST_ITERATIONS = 1e9;

static const char *places_of(arena *memory, const job *task) {
    string_list places = {0};
    for (int i = 0; i < task->request.threads; i++) {
        PUSH(memory, places, arena_format(memory, "{%u}", task->sites[i].cpu));
    }
    return text_join(memory, places, ",");
}

json_t *message_with_program(json_t *request, const outside_program *program, uint64_t n,
                             uint64_t seed) {
    json_t *words = json_array();
    for (size_t i = 0; i < program->words.count; i++) { /* as they are, even with newlines */
        json_array_append_new(words, json_string(program->words.items[i]));
    }
    json_object_update_new(request,
                           json_pack("{so ss sI sI}", "words", words, "folder", program->folder,
                                     "n", (json_int_t)n, "seed", (json_int_t)seed));
    return request;
}

static json_t *load_request(const job *task) {
    json_t *cpus = json_array();
    json_t *nodes = json_array();
    for (int i = 0; i < task->request.threads; i++) {
        json_array_append_new(cpus, json_integer(task->sites[i].cpu));
        if (task->place_memory) {
            json_array_append_new(nodes, json_integer(task->sites[i].node));
        }
    }
    json_t *request =
        json_pack("{ss ss ss so so so so sb so sI}", "request", task->command ? "command" : "load",
                  "problem", task->problem, "implementation", task->implementation, "plugins",
                  json_of_strings(task->plugins), "options", json_of_strings(task->options), "cpus",
                  cpus, "nodes", nodes, "decide", task->request.decide, "threshold",
                  message_of_real(task->request.threshold), "memory_limit",
                  (json_int_t)task->request.memory_limit);
    return task->command ? message_with_program(request, task->command, task->n, task->seed)
                         : request;
}

bool timer_open(arena *memory, const job *task, const child_order *how, timer *clock) {
    *clock = (timer){.task = task,
                     .answer = "",
                     .lowest = INFINITY,
                     .highest = -INFINITY,
                     .cpus = ARENA_NEW(memory, uint32_t, (size_t)task->request.threads)};
    child_order order = how ? *how : (child_order){0};
    order.program = task->program;
    order.supervises = task->command != NULL;
    order.places = task->command ? NULL : places_of(memory, task);
    if (!child_start(memory, &order, &clock->worker)) {
        return false;
    }
    json_t *reply =
        child_ask(memory, &clock->worker, load_request(task), task->inputs, CHILD_PATIENCE);
    json_decref(reply);
    return clock->worker.end == STILL_WORKING;
}

static void note_facts(arena *memory, const json_t *reply, timer *clock) {
    const double lowest = message_real(reply, "lowest");
    const double highest = message_real(reply, "highest");
    clock->lowest = lowest < clock->lowest || isnan(lowest) ? lowest : clock->lowest;
    clock->highest = highest > clock->highest || isnan(highest) ? highest : clock->highest;
    if (!clock->peak_bytes) { /* later calls add only the allocator's holes */
        clock->peak_bytes = message_count(reply, "peak_bytes");
    }
    clock->work =
        (flip_work){message_count(reply, "work.cells"), message_count(reply, "work.comparisons"),
                    message_count(reply, "work.steps"), message_count(reply, "work.decisions")};
    clock->chosen =
        arena_string(memory, json_text_at(reply, "chosen", clock->task->implementation));
    clock->answer = arena_string(memory, json_text_at(reply, "answer", ""));
    clock->times_itself = json_is_true(json_at(reply, "times_itself"));
    for (int i = 0; i < clock->task->request.threads; i++) {
        clock->cpus[i] =
            (uint32_t)json_integer_value(json_array_get(json_at(reply, "cpus"), (size_t)i));
    }
}

void timer_begin(timer *clock, uint64_t iterations) {
    const double expected = (double)(iterations - 1) * clock->call_seconds;
    child_send(&clock->worker,
               json_pack("{ss sI}", "request", "time", "iterations", (json_int_t)iterations),
               (file_bytes){0}, clock->task->timeout + 10 * expected + GRACE_SECONDS);
}

bool timer_end(arena *memory, timer *clock, uint64_t iterations, slice *taken) {
    const double timeout = clock->task->timeout;
    json_t *reply = child_reply(memory, &clock->worker);
    if (reply) {
        const double seconds = json_number_at(reply, "seconds", 0);
        *taken = (slice){iterations,
                         seconds,
                         json_number_at(reply, "cpu_seconds", 0),
                         json_number_at(reply, "setup_seconds", 0),
                         json_number_at(reply, "waited_seconds", 0),
                         json_number_at(reply, "system_seconds", 0),
                         json_number_at(reply, "process_seconds", seconds) - seconds};
        clock->call_seconds = slice_elapsed(*taken) / (double)iterations;
        note_facts(memory, reply, clock);
        json_decref(reply);
    }
    if (clock->worker.end == ENDED_LATE || clock->call_seconds > timeout) {
        child_stop(&clock->worker);
        clock->worker.end = ENDED_LATE;
        clock->worker.note = arena_format(memory, "a call took more than %g s", timeout);
    }
    return clock->worker.end == STILL_WORKING;
}

bool timer_slice(arena *memory, timer *clock, uint64_t iterations, slice *taken) {
    timer_begin(clock, iterations);
    return timer_end(memory, clock, iterations, taken);
}

uint64_t timer_calls_in(const timer *clock, double seconds) {
    const double calls = ceil(seconds / flip_max(clock->call_seconds, 1e-8));
    return (uint64_t)flip_max(1, flip_min(calls, MOST_ITERATIONS));
}

void slice_add(slice *total, slice more) {
    total->iterations += more.iterations;
    total->seconds += more.seconds;
    total->cpu_seconds += more.cpu_seconds;
    total->setup_seconds += more.setup_seconds;
    total->waited_seconds += more.waited_seconds;
    total->system_seconds += more.system_seconds;
    total->untimed_seconds += more.untimed_seconds;
}

double slice_waited_share(slice taken) {
    return taken.seconds > 0 ? taken.waited_seconds / taken.seconds : 0;
}

bool slice_preempted(slice taken) {
    return slice_waited_share(taken) > PREEMPTED_SHARE;
}
