/* Lasting steps in a sequence of timings. */
#pragma once

#include "harness/base/arena.h"

/* A new level counts once this many runs have kept it. */
enum { SHORTEST_LEVEL = 3 };

typedef struct level {
    size_t first, end;
    double seconds;
} level;

typedef LIST(level) level_list;

/* Cuts one or more timings above zero into levels, of which neighbours differ by more than the
 * share `threshold`. Among `family` flat sequences, any is cut at most about 1 time in 100. */
level_list levels_find(arena *memory, const double *seconds, size_t count, double threshold,
                       size_t family);
