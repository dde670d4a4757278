/* Linked into flipbench by scripts/measure-gate, with --wrap=flip_run: one implementation then
 * loops for a further 5% of the time of each call. That goes by the clock, so what Valgrind counts
 * of it means nothing. */
#include <flip.h>
#include <math.h>
#include <time.h>

#ifndef SLOWED_PROBLEM
#define SLOWED_PROBLEM "dff"
#define SLOWED_IMPLEMENTATION "rows"
#endif

static const double SHARE = 0.05;

/* Reading the clock round every tiny call would itself add several percent. So one call in this
 * many seconds is timed, and pays for them all. */
static const double STRIDE_SECONDS = 50e-6;

flip_status real_run(const flip_implementation *implementation, const flip_instance *instance,
                     const flip_request *request, flip_result *result) __asm__("__real_flip_run");
flip_status slowed_run(const flip_implementation *implementation, const flip_instance *instance,
                       const flip_request *request, flip_result *result) __asm__("__wrap_flip_run");

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static void work_until(double deadline) {
    while (now() < deadline) {
        for (volatile unsigned i = 0; i < 16; i++) {
        }
    }
}

flip_status slowed_run(const flip_implementation *implementation, const flip_instance *instance,
                       const flip_request *request, flip_result *result) {
    static const flip_implementation *slowed;
    static unsigned untimed_calls;
    static double earlier_seconds = INFINITY;
    if (!slowed) {
        slowed = flip_implementation_find(flip_problem_find(SLOWED_PROBLEM), SLOWED_IMPLEMENTATION);
    }
    if (implementation->run != slowed->run || implementation->name != slowed->name ||
        untimed_calls-- > 0) {
        return real_run(implementation, instance, request, result);
    }
    const double start = now();
    const flip_status status = real_run(implementation, instance, request, result);
    const double end = now();
    /* The lesser of two, so that a call that was preempted plants no more than the others. */
    const double seconds = fmin(end - start, earlier_seconds);
    earlier_seconds = end - start;
    untimed_calls = (unsigned)(STRIDE_SECONDS / seconds);
    work_until(end + SHARE * seconds * (untimed_calls + 1));
    return status;
}
