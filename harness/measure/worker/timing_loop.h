/* Google Benchmark's timing loop, for C. */
#pragma once

#include <flip.h>

#ifdef __cplusplus
extern "C" {
#endif

/* One call of a kernel. After it returns false, no more are made. */
typedef struct timed_call {
    bool (*make)(struct timed_call *call);
} timed_call;

/* Totals over all iterations. */
typedef struct loop_times {
    double seconds;
    double cpu_seconds; /* of the whole process */
} loop_times;

/* False if a call failed or the loop did not run. */
bool timing_loop_run(timed_call *call, uint64_t iterations, loop_times *times);

#ifdef __cplusplus
}
#endif
