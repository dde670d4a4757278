/* Runs in the order of their commits, and each benchmark's course through them. */
#pragma once

#include "harness/analysis/history/steps.h"
#include "harness/results/record.h"

typedef struct trend {
    const char *name;
    LIST(size_t) runs; /* the indices of those that timed it */
    number_list seconds;
    level_list levels; /* which index the two lists above */
} trend;

typedef struct history_step {
    const trend *course;
    const run_record *before, *after; /* the last run of one level, and the first of the next */
    double seconds_before, seconds_after;
    string_list caveats; /* what else changed between the two */
} history_step;

typedef struct history {
    record_list runs;
    LIST(trend) trends;
    LIST(history_step) steps;
} history;

/* Sorts by ancestry if the repository knows every commit; otherwise by commit time, then by start.
 */
void runs_sort_by_commit(arena *memory, record_list runs, const char *repository);

/* Takes sorted runs. Fails if no benchmark is in two of them. */
bool history_make(arena *memory, record_list runs, double threshold, history *found, failure *why);

/* The run's commit, or its path if it names none. */
const char *run_commit(const run_record *run);
const char *run_short_commit(arena *memory, const run_record *run);

/* "a1b2c3d4e5..f6a7b8c9d0", as git takes it. */
const char *step_range(arena *memory, const history_step *step);
