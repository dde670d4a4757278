/* What run.json says of a run that is about to start. */
#pragma once

#include "harness/measure/machine/conditions.h"
#include "harness/run/setup.h"

/* One object for each side. Each build is asked to describe itself, and `found` is measured. */
bool facts_gather(arena *memory, const run_setup *setup, conditions *found,
                  json_t *facts[MOST_SIDES], failure *why);
