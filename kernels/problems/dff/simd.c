/* The whole table in register strips (strips_simd.c), and its yardstick. Time nm, memory n + m. */
#include "kernels/problems/dff/implementations.h"
#include "kernels/problems/dff/strips.h"

#include <math.h>

double flip_discrete_simd(const flip_table *table) {
    const flip_strips strips = FLIP_SIMD_PICK(flip_strips_open)(table);
    if (table->pool->failed) {
        return 0;
    }
    const flip_rectangle all = {.row_end = strips.rows, .column_end = strips.columns};
    FLIP_SIMD_PICK(flip_strips_sweep)(&strips, all, INFINITY);
    table->result->work.cells += flip_table_cells(table);
    return strips.above[strips.columns - 1];
}

double flip_discrete_distances(const flip_table *table) {
    const flip_strips strips = FLIP_SIMD_PICK(flip_strips_open)(table);
    if (table->pool->failed) {
        return 0;
    }
    table->result->work.cells += flip_table_cells(table);
    return table->sign * FLIP_SIMD_PICK(flip_strips_farthest)(&strips);
}
