#include "harness/measure/worker/counter.h"

#include "harness/base/arena.h"

#include <linux/perf_event.h>
#include <omp.h>
#include <sched.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#ifdef HAS_CALLGRIND_HEADER
#include <valgrind/callgrind.h>
#define KNOWS_VALGRIND true

static bool under_valgrind(void) {
    return RUNNING_ON_VALGRIND;
}

static bool count_by_valgrind(timed_call *call) {
    CALLGRIND_START_INSTRUMENTATION;
    CALLGRIND_ZERO_STATS;
    const bool made = call->make(call);
    CALLGRIND_DUMP_STATS;
    return made;
}
#else
#define KNOWS_VALGRIND false

static bool under_valgrind(void) {
    return false;
}

static bool count_by_valgrind(timed_call *call) {
    return call->make(call);
}
#endif

bool counter_knows_valgrind(void) {
    return KNOWS_VALGRIND;
}

/* Counts a thread, and those that it starts, in user mode, once this thread enables its events. */
static int open_counter(pid_t thread, bool from_exec) {
    struct perf_event_attr event = {.type = PERF_TYPE_HARDWARE,
                                    .size = sizeof event,
                                    .config = PERF_COUNT_HW_INSTRUCTIONS,
                                    .read_format = PERF_FORMAT_TOTAL_TIME_ENABLED |
                                                   PERF_FORMAT_TOTAL_TIME_RUNNING,
                                    .disabled = 1,
                                    .inherit = 1,
                                    .enable_on_exec = from_exec,
                                    .exclude_kernel = 1,
                                    .exclude_hv = 1};
    return (int)syscall(SYS_perf_event_open, &event, thread, -1, -1, PERF_FLAG_FD_CLOEXEC);
}

int counter_open_for_programs(void) {
    return open_counter(0, true);
}

bool counter_close(int counter, uint64_t *instructions) {
    struct {
        uint64_t count, enabled, running;
    } reading = {0};
    const bool known = read(counter, &reading, sizeof reading) == sizeof reading;
    close(counter);
    *instructions += reading.count;
    return known && reading.running == reading.enabled;
}

static const char *lack_on_this_cpu(void) {
    const int counter = open_counter(0, false);
    if (counter < 0) {
        return "there are no hardware counters here";
    }
    prctl(PR_TASK_PERF_EVENTS_ENABLE);
    prctl(PR_TASK_PERF_EVENTS_DISABLE);
    uint64_t count = 0;
    return counter_close(counter, &count) && count > 0
               ? NULL
               : "the hardware counter does not count all the time on every CPU";
}

/* Some hypervisors offer a counter that never moves, and a hybrid CPU's counts on one kind of core.
 */
const char *counter_hardware_lack(void) {
    const char *lack = lack_on_this_cpu();
    cpu_set_t given;
    if (lack || sched_getaffinity(0, sizeof given, &given) != 0) {
        return lack;
    }
    for (size_t cpu = 0; !lack && cpu < CPU_SETSIZE; cpu++) {
        cpu_set_t one;
        CPU_ZERO(&one);
        CPU_SET(cpu, &one);
        if (CPU_ISSET(cpu, &given) && sched_setaffinity(0, sizeof one, &one) == 0) {
            lack = lack_on_this_cpu();
        }
    }
    sched_setaffinity(0, sizeof given, &given);
    return lack;
}

static bool count_by_hardware(timed_call *call, int threads, uint64_t *instructions) {
    arena scratch = {0};
    pid_t *ids = ARENA_NEW(&scratch, pid_t, (size_t)threads);
    int *counters = ARENA_NEW(&scratch, int, (size_t)threads);
#pragma omp parallel num_threads(threads)
    ids[omp_get_thread_num()] = (pid_t)syscall(SYS_gettid);
    bool counted = true;
    for (int i = 0; i < threads; i++) {
        counters[i] = open_counter(ids[i], false);
        counted = counted && counters[i] >= 0;
    }
    prctl(PR_TASK_PERF_EVENTS_ENABLE);
    counted = counted && call->make(call);
    prctl(PR_TASK_PERF_EVENTS_DISABLE);
    for (int i = 0; i < threads; i++) {
        counted = counters[i] >= 0 && counter_close(counters[i], instructions) && counted;
    }
    arena_free(&scratch);
    return counted;
}

bool counter_count(timed_call *call, int threads, uint64_t *instructions, failure *why) {
    *instructions = 0;
    /* The first call pays for lazy linking and the heap's growth. */
    return (call->make(call) &&
            (under_valgrind() ? count_by_valgrind(call)
                              : count_by_hardware(call, threads, instructions))) ||
           fail_with(why, "the call failed, or the instruction counter was missing or shared with "
                          "another program for some of it");
}
