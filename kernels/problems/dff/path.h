/* A path of free cells, in near-linear memory. */
#pragma once

#include "kernels/problems/dff/table.h"

typedef struct flip_hop {
    size_t row, column;
} flip_hop;

typedef struct flip_hops {
    const flip_hop *hops;
    size_t count;
} flip_hops;

/* From the first cell to the last. It is empty if no path scores at least the bar, or if the
 * table's pool failed. */
flip_hops flip_table_path(const flip_table *table, double bar);
