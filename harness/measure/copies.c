#include "harness/measure/copies.h"

/* All make the same number of calls, so that they stop at about the same time. */
static bool time_together(arena *memory, timer *clocks, size_t count, uint64_t calls,
                          double *calls_a_second) {
    for (size_t i = 0; i < count; i++) {
        timer_begin(&clocks[i], calls);
    }
    *calls_a_second = 0;
    for (size_t i = 0; i < count; i++) {
        slice taken;
        if (!timer_end(memory, &clocks[i], calls, &taken) || taken.seconds <= 0) {
            return false;
        }
        *calls_a_second += (double)calls / taken.seconds;
    }
    return true;
}

double copies_time(arena *memory, const job *task, double min_time) {
    const size_t count = (size_t)task->request.threads;
    job *copies = ARENA_NEW(memory, job, count);
    timer *clocks = ARENA_NEW(memory, timer, count);
    bool timed = true;
    for (size_t i = 0; timed && i < count; i++) {
        copies[i] = *task;
        copies[i].request.threads = 1;
        copies[i].sites = &task->sites[i];
        copies[i].timeout = task->timeout * (double)count;
        timed = timer_open(memory, &copies[i], NULL, &clocks[i]);
    }
    double calls_a_second = 0; /* the first call warms up */
    timed = timed && time_together(memory, clocks, count, 1, &calls_a_second) &&
            time_together(memory, clocks, count, timer_calls_in(clocks, min_time), &calls_a_second);
    for (size_t i = 0; i < count; i++) {
        child_stop(&clocks[i].worker);
    }
    return timed ? (double)count / calls_a_second : 0;
}
