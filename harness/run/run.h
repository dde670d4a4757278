/* Measuring a plan into a folder. */
#pragma once

#include "harness/run/ledger.h"

/* Takes the samples that the folder still lacks. Progress goes to standard error. An interrupted
 * run is put in order, and is no failure. `counts` covers earlier samples too. */
bool run_measure(arena *memory, const run_setup *setup, tally *counts, failure *why);
