/* What run.json says of a run that is about to start. */
#ifndef HARNESS_FACTS_H
#define HARNESS_FACTS_H

#include "harness/run/runner.h"

/* One object for each side. Each build is asked to describe itself, and run->found is measured. */
bool facts_gather(runner *run, shard piece, json_t *facts[MOST_SIDES]);

#endif
