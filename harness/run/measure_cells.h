/* Measuring cells, checking their answers and recording them. */
#pragma once

#include "harness/run/runner.h"

/* Takes the next sample of each of the cells, which share a size and a round, and so check each
 * other. */
void measure_cells(runner *run, cell_list cells);

/* Records that the cell is left out, and why. */
void measure_skip(runner *run, const plan_cell *cell, const char *note);
