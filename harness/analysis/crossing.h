/* Where one series overtakes another. */
#pragma once

#include "harness/analysis/series.h"

typedef struct crossing {
    const series *before, *after; /* the faster one below the size, and above it */
    estimate size; /* `low` and `high` are the nearest sizes at which each is clearly faster */
} crossing;

typedef LIST(crossing) crossing_list;

/* Adds each change of lead that noise cannot explain. The two need not have the same sizes. */
void crossings_add(arena *memory, const series *first, const series *second, crossing_list *found);
