#include "harness/run/startup.h"

#include "harness/measure/instructions.h"

#include <math.h>

/* Generators and programs may refuse the very smallest sizes. */
enum { FIRST_SIZE = 4, LAST_SIZE = 64, SIZE_STEP = 4, CALLS = 3 };

static bool time_median_call(arena *scratch, const job *task, double *seconds) {
    timer clock;
    slice calls[CALLS] = {0};
    bool timed = timer_open(scratch, task, NULL, &clock);
    for (size_t i = 0; timed && i < CALLS; i++) {
        timed = timer_slice(scratch, &clock, 1, &calls[i]);
    }
    child_stop(&clock.worker);
    const double low = fmin(calls[0].seconds, calls[1].seconds);
    const double high = fmax(calls[0].seconds, calls[1].seconds);
    *seconds = timed && !clock.times_itself ? fmax(low, fmin(high, calls[2].seconds)) : 0;
    return timed;
}

void startup_measure(const instance_store *store, const plan_group *group, job task,
                     const char *counter, startup *found) {
    part plain = *group->part; /* settings may hold sizes, and options may name a file's vertices */
    plain.sweep = NULL;
    plain.settings = (string_list){0};
    plain.options = group->source ? plain.options : (flip_options){0};
    const plan_group tiny_group = {
        .part = &plain, .source = group->source ? group->source : generator_at(plain.problem, 0)};
    bool measured = false;
    for (uint64_t size = FIRST_SIZE; !measured && size <= LAST_SIZE; size *= SIZE_STEP) {
        arena scratch = {0};
        instance_store own = {.memory = &scratch,
                              .stop = store->stop,
                              .machine = store->machine,
                              .of_size = &(instance_list){0},
                              .count = 1,
                              .quiet = true};
        const plan_instance planned = {.group = &tiny_group, .size = size};
        run_instance *tiny = instance_of(&own, &planned, 0);
        if (instance_fetch(&own, tiny)) {
            task.inputs = tiny->inputs;
            task.options = tiny->options;
            task.n = tiny->n;
            task.seed = tiny->seed;
            measured = time_median_call(&scratch, &task, &found->seconds);
        }
        failure uncounted;
        if (measured && counter && !found->instructions) {
            instructions_count(&scratch, &task, counter, &found->instructions, &uncounted);
        }
        instance_store_free(&own);
        arena_free(&scratch);
    }
}
