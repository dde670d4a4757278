/* The row sweep in two steps for each block of a row: in vectors, the scores and all that comes
 * from the row above; then cell by cell, what comes from the left. */
#include "kernels/problems/dff/axes.h"
#include "kernels/problems/dff/sweeps.h"

enum { BLOCK = 256 };

/* Column c is at c + 1 of `above` and `best`, after the border. */
FLIP_INLINE void sweep_row(flip_axes red, size_t row, flip_axes blue, const double *above,
                           double *best, size_t dimension, bool classical) {
    double left = -INFINITY;
    for (size_t first = 0; first < blue.count; first += BLOCK) {
        const size_t count = flip_min_size(BLOCK, blue.count - first);
        double scores[BLOCK];
        double entries[BLOCK];
        for (size_t i = 0; i < count; i += LANES) {
            vec_store(scores + i, flip_axes_scores(red, row, true, blue, (ptrdiff_t)(first + i),
                                                   dimension, classical));
            vec_store(entries + i,
                      vec_max(vec_load(above + first + i), vec_load(above + first + i + 1)));
        }
        UNROLLED
        for (size_t i = 0; i < count; i++) {
            left = flip_min(scores[i], flip_max(entries[i], left));
            best[first + i + 1] = left;
        }
    }
}

double FLIP_SIMD_NAME(flip_sweep_rows)(const flip_table *table) {
    const flip_axes red = flip_axes_of(table->pool, table->red, false);
    const flip_axes blue = flip_axes_of(table->pool, table->blue, false);
    double *above = FLIP_TAKE_ZEROS(table->pool, double, blue.count + LANES);
    double *best = FLIP_TAKE_ZEROS(table->pool, double, blue.count + LANES);
    if (table->pool->failed) {
        return 0;
    }
    for (size_t i = 0; i <= blue.count; i++) {
        above[i] = i == 0 ? INFINITY : -INFINITY;
    }
    for (size_t row = 0; row < red.count; row++) {
        best[0] = -INFINITY;
        FLIP_SPECIALISED(table, sweep_row, red, row, blue, above, best);
        double *const done = best;
        best = above;
        above = done;
        table->result->work.cells += blue.count;
    }
    return above[blue.count];
}
