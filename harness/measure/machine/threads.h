/* OpenMP ends the program if it cannot start a team, so a team is tried with plain threads first.
 */
#pragma once

#include "harness/base/arena.h"
#include "harness/base/failure.h"

/* The count includes the calling thread. A refusal names a number that would work. */
bool threads_can_start(arena *memory, size_t count, failure *why);
