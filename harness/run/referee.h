/* Calls that are made only to learn the right answer, by whichever implementation is cheapest. */
#ifndef HARNESS_REFEREE_H
#define HARNESS_REFEREE_H

#include "harness/run/runner.h"

/* Takes the answer of a cell of this build as a vote, if it has one. */
void referee_hear(runner *run, const plan_cell *cell, const char *chosen, double answer,
                  double seconds);

/* Asks one more implementation about the cell's fetched instance. False if none is left that is
 * likely to answer in time. */
bool referee_call(runner *run, const plan_cell *cell, double cell_seconds);

/* Gives a fetched instance its threshold, if the question is a decision; or else its obstacle. */
bool referee_pose(runner *run, const plan_instance *instance);

#endif
