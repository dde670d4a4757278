/* Lasting steps in a sequence of timings. */
#pragma once

#include "harness/base/arena.h"

/* A new level counts once this many runs have kept it. */
enum { SHORTEST_LEVEL = 3 };

typedef struct level {
    size_t first, end;
    double height;
} level;

typedef LIST(level) level_list;

typedef struct stepping {
    level_list levels;
    size_t
        strays; /* the newest readings that are unlike their level, and too few to be a new one */
} stepping;

/* Cuts one or more readings above zero into levels, of which neighbours differ by more than the
 * share `threshold`. It asks for more proof the larger the `family` of sequences. */
stepping steps_find(arena *memory, const double *readings, size_t count, double threshold,
                    size_t family);
