/* The order of a run's samples: shuffled rounds, so that drift hits all cells alike. */
#pragma once

#include "harness/run/runner.h"

/* Takes every sample that is still missing, unless the run is interrupted or breaks. */
void rounds_take(runner *run);

/* Takes the later rounds that cells still lack, once more have been granted. */
void rounds_continue(runner *run);
