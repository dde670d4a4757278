/* `rows`: the best score, by the obvious row sweep. A cell's best is the lower of its own score and
 * the highest best among the three cells that lead to it. Time nm, memory m.
 * Source: arXiv:2203.04548, section 2.2; for `dfrechet`, Eiter and Mannila (1994). */
#include "kernels/problems/dff/implementations.h"

#include <math.h>

double flip_discrete_rows(const flip_table *table) {
    const size_t rows = table->red.count;
    const size_t columns = table->blue.count;
    double *best = FLIP_TAKE(table->pool, double, columns);
    if (!best) {
        return 0;
    }
    for (size_t column = 0; column < columns; column++) {
        best[column] = -INFINITY;
    }
    for (size_t row = 0; row < rows; row++) {
        double diagonal = row == 0 ? INFINITY : -INFINITY;
        double left = -INFINITY;
        for (size_t column = 0; column < columns; column++) {
            const double above = best[column];
            const double entry = flip_max(flip_max(above, diagonal), left);
            left = flip_min(flip_table_score(table, row, column), entry);
            best[column] = left;
            diagonal = above;
        }
    }
    table->result->work.cells += flip_table_cells(table);
    return best[columns - 1];
}
