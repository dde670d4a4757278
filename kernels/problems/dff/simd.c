/* `simd`: the best score, from the whole table in skewed strips of rows that stay in registers
 * (strips_simd.c). It is the recurrence of rows.c in another order, so it gives the same double.
 * Time nm, memory n + m. Source: ours, after Wozniak's anti-diagonal alignment (1997). */
#include "kernels/problems/dff/implementations.h"
#include "kernels/problems/dff/strips.h"

#include <math.h>

double flip_discrete_simd(const flip_table *table) {
    const flip_strips strips = FLIP_SIMD_PICK(flip_strips_open)(table);
    if (table->pool->failed) {
        return 0;
    }
    const flip_rectangle all = {.row_end = strips.rows, .column_end = strips.columns};
    table->result->work.cells += FLIP_SIMD_PICK(flip_strips_sweep)(&strips, all, INFINITY);
    return strips.above[strips.columns - 1];
}
