/* `antidiagonal`: the best score, by anti-diagonals of the table. The cells of one depend only on
 * the two before it, so threads share it out and then wait for each other. Time nm / threads plus
 * n + m waits, memory n. Source: the recurrence of rows.c, in Lamport's wavefront order (1974). */
#include "kernels/problems/dff/implementations.h"

#include <math.h>

double flip_discrete_antidiagonal(const flip_table *table) {
    const size_t rows = table->red.count;
    const size_t columns = table->blue.count;
    const size_t last = rows + columns - 2;
    /* Three anti-diagonals take turns. Row r is at r + 1, after a border of minus infinity. */
    const size_t length = rows + 1;
    double *store = FLIP_TAKE(table->pool, double, 3 * length);
    if (!store) {
        return 0;
    }
    for (size_t i = 0; i < 3 * length; i++) {
        store[i] = -INFINITY;
    }
    store[1] = flip_table_score(table, 0, 0);
#pragma omp parallel num_threads(table->threads)
    for (size_t sum = 1; sum <= last; sum++) {
        const flip_table own = *table; /* so that stores cannot alias it */
        double *best = store + sum % 3 * length;
        const double *previous = store + (sum + 2) % 3 * length;
        const double *earlier = store + (sum + 1) % 3 * length;
        const size_t end = flip_min_size(sum + 1, rows);
#pragma omp for schedule(static)
        for (size_t row = sum < columns ? 0 : sum + 1 - columns; row < end; row++) {
            const double entry = flip_max(flip_max(previous[row], previous[row + 1]), earlier[row]);
            best[row + 1] = flip_min(flip_table_score(&own, row, sum - row), entry);
        }
    }
    table->result->work.cells += flip_table_cells(table);
    return store[last % 3 * length + rows];
}
