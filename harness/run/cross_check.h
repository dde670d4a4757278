/* Calls that are made only to learn the right answer, by whichever implementation is cheapest. */
#pragma once

#include "harness/run/instances.h"

typedef struct cross_check {
    arena *memory;
    run_stop *stop;
    struct pace **paces; /* for each group, for each of libflip's implementations */
    uint64_t
        *slow_motion_sizes; /* for each group: from this size on no replay ends in time, or 0 */
    size_t crashes;
} cross_check;

cross_check cross_check_start(arena *memory, const plan *cells, run_stop *stop);

/* The decider that one of libflip's implementations runs on a part's instances. */
const char *cross_check_decider(const part *each, const char *chosen);

static inline bool cell_has_vote(const plan_cell *cell) {
    return !cell->entry->implementation.yardstick &&
           (entry_is_libflips(cell->entry) || part_is_own(part_of(cell)));
}

/* Takes the answer of a cell of this build as a vote, if it has one. */
void cross_check_vote(cross_check *checks, run_instance *instance, const plan_cell *cell,
                      const char *chosen, double answer, double seconds);

/* Asks one more decider about a fetched instance, on which a cell gave `claimed`; when none is left
 * that is likely to answer in time, replays a motion. False if neither could be done. */
bool cross_check_ask(cross_check *checks, run_instance *instance, uint64_t threads,
                     double cell_seconds, double claimed);

/* Gives a fetched instance its threshold, if the question is a decision; or else its obstacle. */
bool cross_check_pose(cross_check *checks, run_instance *instance);
