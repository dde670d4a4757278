/* Counting the instructions of one call, on all of a team's threads. */
#pragma once

#include "harness/base/failure.h"
#include "harness/measure/worker/timing_loop.h"

/* Why the hardware cannot count instructions here, or NULL if it can. */
const char *counter_hardware_lack(void);

/* A perf event for the programs that this process goes on to start. */
int counter_open_for_programs(void);

/* Adds a perf event's count. False if it was multiplexed, and so missed some. */
bool counter_close(int counter, uint64_t *instructions);

/* Whether Valgrind's header was there when this program was built. */
bool counter_knows_valgrind(void);

/* Under Callgrind the count goes to its first dump, and `instructions` stays 0. */
bool counter_count(timed_call *call, int threads, uint64_t *instructions, failure *why);
