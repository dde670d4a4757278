/* Every cell's figures: a lineup's for people, and the run's as CSV. */
#pragma once

#include "harness/analysis/findings.h"
#include "harness/base/table.h"

/* By size, then by implementation. */
text_table cell_table(arena *memory, const lineup *among);

void cells_write_csv(arena *memory, const findings *found, FILE *stream);

/* The median of the good samples' set-up times. */
double cell_setup_seconds(arena *memory, const series_cell *cell);
