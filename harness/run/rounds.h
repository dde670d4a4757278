/* The order of a run's samples: shuffled rounds, so that drift hits all cells alike. */
#pragma once

#include "harness/run/runner.h"

/* Takes every sample that is still missing, unless the run is interrupted or breaks. False if
 * the folder holds a run that has already spent its budget. */
bool rounds_take(runner *run);

/* Takes the first round of the cells that have been granted rounds, and have none yet. */
void rounds_start_granted(runner *run);

/* Takes the later rounds that cells still lack, once more have been granted. */
void rounds_continue(runner *run);
