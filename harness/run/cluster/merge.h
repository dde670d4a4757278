/* Joining the parts of one study into one run's folder. */
#pragma once

#include "harness/base/arena.h"
#include "harness/base/failure.h"

/* A folder that is no run stands for the runs directly inside it. `out` may hold an earlier merge
 * of the same parts. Missing and unfinished shards are named on standard error.
 * `broken` grows by the samples that are wrong or crashed. */
bool runs_merge(arena *memory, string_list folders, const char *out, size_t *broken, failure *why);
