/* How far a run is and how long it still needs, on standard error. */
#ifndef HARNESS_PROGRESS_H
#define HARNESS_PROGRESS_H

#include "harness/run/runner.h"

/* Before each sample. A terminal gets one line that is rewritten; a log gets one now and then. */
void progress_show(runner *run, const plan_cell *cell);

/* Makes room for a message. */
void progress_clear(void);

/* The seconds that the samples still to come will take, and how many they are. */
double progress_time_left(const runner *run, size_t *samples_left);

#endif
