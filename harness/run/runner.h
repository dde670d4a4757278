/* A run in progress: its parts' states, side by side, for the files that drive them. */
#pragma once

#include "harness/run/cross_check.h"
#include "harness/run/progress.h"
#include "harness/run/startup.h"
#include "kernels/base/random.h"

typedef struct runner {
    arena *memory;
    const run_setup *setup;
    run_stop stop;
    ledger taken;
    instance_store instances;
    cross_check checks;
    forecast costs;
    progress line;
    startup (*startups)[MOST_SIDES]; /* at the first cell of each series */
    flip_random order;
    const char *counter;   /* of instructions, or NULL */
    double retake_seconds; /* that may still be spent */
} runner;

static inline cell_state *state_of(const runner *run, const plan_cell *cell) {
    return &run->taken.cells[cell->index];
}

/* The instance of the cell's next sample. */
static inline run_instance *next_instance(const runner *run, const plan_cell *cell) {
    return instance_of(&run->instances, cell->instance, state_of(run, cell)->next_round);
}
