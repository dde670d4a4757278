/* A decider that always says the same is right at half of all thresholds. So it is asked once more,
 * untimed, where the answer is the opposite. */
#pragma once

#include "harness/run/instances.h"

/* Takes a good sample of a decision, and makes it wrong or crashed if the other call is. False if
 * that call was interrupted. */
bool probe_other_side(arena *memory, const run_instance *instance, job task, sample *taken);
