/* A plan as the user sees it before a run, and a cell as a command line. */
#pragma once

#include "harness/run/setup.h"

/* The command that measures this cell alone. */
const char *plan_cell_command(arena *memory, const run_setup *setup, const plan_cell *cell,
                              uint64_t seed);

/* One row for each series, and the totals. */
void plan_print(arena *memory, const plan *cells, FILE *stream);
