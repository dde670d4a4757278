/* One run of an outside program and of all that it starts. For a worker with no other children. */
#pragma once

#include "harness/measure/child.h"

#include <sched.h>

typedef struct process_order {
    string_list words;
    const char *folder;
    const cpu_set_t *cpus; /* NULL leaves it unpinned */
    size_t cpus_size;
    uint64_t memory_limit; /* 0 is none */
    size_t most_output;
    int lifeline; /* the worker's socket: once that closes, the program is killed */
} process_order;

typedef struct process_outcome {
    ending end; /* STILL_WORKING if it exited with status 0 */
    const char *cause;
    file_bytes output;
    const char *complaint; /* the end of its standard error, on one line */
    double seconds, cpu_seconds;
    double waited_seconds; /* for a CPU, where that can be told from waiting for its own kin */
    uint64_t peak_bytes;
} process_outcome;

/* Comes first. The worker then ends only when its socket closes, and so can always clear up. */
void process_outlive_parent(void);

/* Nothing of the program is alive on return. */
process_outcome process_run(arena *memory, const process_order *order);

/* The cause, and the end of standard error if there was any. */
const char *process_reason(arena *memory, const process_outcome *outcome);
