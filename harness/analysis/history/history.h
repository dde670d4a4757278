/* Runs in the order of their commits, and each benchmark's course through them. */
#pragma once

#include "harness/analysis/change/readings.h"
#include "harness/analysis/history/steps.h"

/* One benchmark on one kind of machine. */
typedef struct trend {
    const char *name;
    const char *machine; /* "" if the history has only one kind */
    LIST(size_t) runs;   /* the indices of those that measured it */
    number_list readings;
    level_list levels;        /* which index the two lists above */
    const run_record *failed; /* the first run of the failures that it ends with; or NULL */
    const char *failure;
} trend;

typedef struct history_step {
    const trend *course;
    const run_record *before, *after; /* the last run of one level, and the first of the next */
    double height_before, height_after;
    string_list machines; /* the kinds that show it, of which the heights are the first's */
    string_list caveats;  /* what else changed between the two */
} history_step;

typedef struct history {
    record_list runs;
    measure on;
    const char *repository_url; /* for links; or NULL */
    LIST(trend) trends;
    size_t benchmark_count;
    LIST(history_step) steps;
    string_list warnings;
} history;

/* Its name, with the machine if there are several kinds. */
const char *trend_title(arena *memory, const trend *course);

/* Takes sorted runs. Fails if no benchmark is in two of them. */
bool history_make(arena *memory, record_list runs, measure on, double threshold, history *found,
                  failure *why);
