/* Calls that are made only to learn the right answer, by whichever implementation is cheapest. */
#pragma once

#include "harness/run/instances.h"

typedef struct cross_check {
    arena *memory;
    run_stop *stop;
    struct pace **paces; /* for each group, for each of libflip's implementations */
    size_t crashes;
} cross_check;

cross_check cross_check_start(arena *memory, const plan *cells, run_stop *stop);

/* Takes the answer of a cell of this build as a vote, if it has one. */
void cross_check_vote(cross_check *checks, run_instance *instance, const plan_cell *cell,
                      const char *chosen, double answer, double seconds);

/* Asks one more implementation about a fetched instance. False if none is left that is likely to
 * answer in time. */
bool cross_check_ask(cross_check *checks, run_instance *instance, uint64_t threads,
                     double cell_seconds);

/* Gives a fetched instance its threshold, if the question is a decision; or else its obstacle. */
bool cross_check_pose(cross_check *checks, run_instance *instance);
