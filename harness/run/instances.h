/* A run's instances. Each is made once, by this build, and every worker gets the same bytes. */
#ifndef HARNESS_INSTANCES_H
#define HARNESS_INSTANCES_H

#include "harness/run/runner.h"

/* Has the inputs in memory, or else sets the state's obstacle, unless the run has stopped. */
bool instance_fetch(runner *run, const plan_instance *instance);

/* All of a job on a fetched instance but who does it. */
job instance_job(const runner *run, const plan_instance *instance, uint64_t threads);

#endif
