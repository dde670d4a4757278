/* The gate: a paired run that samples each series until its verdict is settled. In a run that is
 * not paired these do nothing. */
#pragma once

#include "harness/run/runner.h"

/* Before the rounds: cuts them to the few that every cell gets, unless the study gives a number. */
void gate_begin(runner *run);

/* After them: samples the undecided series until time is up, then counts the instructions of those
 * that are slower. */
void gate_finish(runner *run);
