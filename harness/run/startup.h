/* What an outside program costs on a tiny instance, and so owes nothing to n. */
#pragma once

#include "harness/run/instances.h"

typedef struct startup {
    uint64_t round; /* that `seconds` is of, from 1 */
    double seconds;
    uint64_t instructions;
} startup;

/* Measures the job's program, and counts it too if `counter` is given and there is no count yet.
 * What cannot be measured stays 0. */
void startup_measure(const instance_store *store, const plan_group *group, job task,
                     const char *counter, startup *found);
