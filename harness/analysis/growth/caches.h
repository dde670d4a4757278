/* Where a series outgrows the machine's caches, if its run recorded them and its memory. */
#pragma once

#include "harness/analysis/series.h"

typedef struct cache_level {
    const char *name; /* "L2" */
    double bytes;
} cache_level;

/* Without the first level, which is smaller than peak memory can show. */
typedef LIST(cache_level) cache_levels;

cache_levels caches_of(arena *memory, const json_t *facts);

bool caches_are_known(cache_levels caches, const series *measured);

/* The largest that the series may outgrow from one size to another, or NULL. */
const cache_level *cache_outgrown(cache_levels caches, const series *measured, double from,
                                  double to);
