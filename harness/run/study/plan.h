/* A study spelt out: its groups, their instances, and the cells on each instance. */
#pragma once

#include "harness/results/sample.h"
#include "harness/run/study/study.h"

/* Everything here has an index, by which a run keeps its own state beside it. */
typedef struct plan_cell {
    size_t index;
    const struct plan_instance *instance;
    const catalogue_entry *entry;
    uint64_t threads;
    uint64_t asked;                           /* the size in the study */
    const struct plan_cell *smaller, *larger; /* in its series */
} plan_cell;

typedef LIST(const plan_cell *) cell_list;

typedef struct plan_instance {
    size_t index;
    const struct plan_group *group;
    uint64_t size; /* n, or the swept setting's value */
    cell_list cells;
} plan_instance;

/* All that is compared with one another: one part on one generator. */
typedef struct plan_group {
    size_t index;
    const part *part;
    const generator *source; /* NULL for files */
    const char *variant;
    plan_instance *instances; /* by rising size */
    size_t instance_count;
    bool far; /* of a collection's two groups, the one of far pairs */
} plan_group;

/* `index` counts from 1. A count of 0 is the whole study. */
typedef struct shard {
    uint64_t index, count;
} shard;

typedef struct plan {
    LIST(const plan_group *) groups;
    cell_list cells;
    size_t instance_count;
    size_t all_groups; /* in all shards */
} plan;

static inline const part *part_of(const plan_cell *cell) {
    return cell->instance->group->part;
}

bool shard_read(arena *memory, const arguments *given, shard *piece, failure *why);
plan plan_make(arena *memory, const study *whole, shard piece);

/* A sample with the fields that name the cell. Its n is the one asked of the generator. */
sample plan_sample(const plan_cell *cell);

/* "dff simd on walks, n = 1024, 2 threads" */
const char *plan_cell_text(arena *memory, const plan_cell *cell);
