/* The threaded table, for callers that already know a lower bound. */
#pragma once

#include "kernels/problems/dff/strips.h"

/* The best score, or `floor` if that is higher. Tiles that no path enters above the floor are
 * skipped. The frontier may hold anything. A failure is left in the table's pool. */
double flip_wavefront_sweep(const flip_table *table, const flip_strips *strips, double floor);
