/* All that is fixed before a run starts, and how a run stops early. */
#pragma once

#include "harness/base/interrupt.h"
#include "harness/run/study/plan.h"

/* A run has a side for this build, and in a paired run one for the other. */
enum { OWN_SIDE, BASE_SIDE, MOST_SIDES };

typedef struct run_setup {
    const study *whole;
    plan cells;
    shard piece;
    const topology *machine;
    const char *folder;
    const char *commit;       /* to record as the code measured; NULL for the build's own */
    string_list command_line; /* to record */

    size_t side_count;
    double threshold; /* the smallest change that counts, as a share */
    const char *base_program;
    string_list base_plugins; /* none stands for the study's */

    /* For the message about a cell that failed. */
    const char *(*repeat_command)(arena *memory, const struct run_setup *setup,
                                  const plan_cell *cell, uint64_t seed);
} run_setup;

/* The older version of the cell's command, or NULL. */
static inline const outside_program *base_command_of(const plan_cell *cell) {
    return command_named(&part_of(cell)->base_commands, part_of(cell)->problem,
                         cell->entry->implementation.name);
}

typedef struct run_stop {
    bool broken;
    failure *why;
} run_stop;

static inline bool run_going(const run_stop *stop) {
    return !stop->broken && !interrupt_pending();
}

/* Ends the run, for a worker that failed through no fault of its cell. */
static inline void run_break(run_stop *stop, const char *program, const char *note) {
    stop->broken = true;
    fail_with(stop->why, "%s: %s", program ? program : "a worker", note);
}
