/* The check from one side: a motion for an answer is found, and played through. */
#pragma once

#include "harness/run/instances.h"

/* Once for a fetched instance; `task` lacks only the implementation. True if the instance's answers
 * have learnt something. A size at which it takes too long goes into `*slow_size`, and is not tried
 * again. */
bool replay_motion(run_instance *instance, job task, double claimed, uint64_t *slow_size);
