/* The instructions of one call of a kernel, counted in a worker of its own. */
#pragma once

#include "harness/measure/timer.h"

/* "hardware", "valgrind", or NULL. */
const char *instruction_counter_find(arena *memory, failure *why);

bool instructions_count(arena *memory, const job *task, const char *counter, uint64_t *count,
                        failure *why);
