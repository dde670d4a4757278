#include "kernels/problems/dff/bounds.h"

#include <string.h>

enum { BAND_MARGIN = 24, DIAGONAL_SAMPLES = 64 };

/* The first vertices of a curve, or its last ones backwards. */
static flip_curve end_of(flip_pool *pool, flip_curve curve, size_t count, bool last) {
    const size_t dimension = curve.dimension;
    count = flip_min_size(count, curve.count);
    if (!last) {
        return (flip_curve){curve.coordinates, count, dimension};
    }
    double *reversed = FLIP_TAKE(pool, double, (count * dimension));
    for (size_t i = 0; reversed && i < count; i++) {
        memcpy(reversed + i * dimension, curve.coordinates + (curve.count - 1 - i) * dimension,
               dimension * sizeof(double));
    }
    return (flip_curve){reversed, count, dimension};
}

static double highest(const double *values, size_t count) {
    double most = -INFINITY;
    for (size_t i = 0; i < count; i++) {
        most = flip_max(most, values[i]);
    }
    return most;
}

/* The best score with which a path from one end reaches the far sides of the square there. */
static double corner_exit(const flip_table *table, size_t side, bool last) {
    flip_table corner = *table;
    corner.red = end_of(table->pool, table->red, side, last);
    corner.blue = end_of(table->pool, table->blue, side, last);
    const flip_strips strips = FLIP_SIMD_PICK(flip_strips_open)(&corner);
    if (table->pool->failed) {
        return INFINITY;
    }
    const flip_rectangle all = {.row_end = strips.rows, .column_end = strips.columns};
    table->result->work.cells += FLIP_SIMD_PICK(flip_strips_sweep)(&strips, all, INFINITY);
    return flip_max(highest(strips.above, strips.columns), highest(strips.left, strips.rows));
}

void flip_bound_by_corners(const flip_table *table, size_t side, flip_window *window) {
    flip_window_lower(window, corner_exit(table, side, false));
    if (!flip_window_is_shut(*window)) {
        flip_window_lower(window, corner_exit(table, side, true));
    }
}

/* Of the free steps it takes the diagonal, and else the better of the other two. */
void flip_bound_by_greed(const flip_table *table, flip_window *window) {
    const size_t last_row = table->red.count - 1;
    const size_t last_column = table->blue.count - 1;
    size_t row = 0;
    size_t column = 0;
    uint64_t steps = 0;
    double score = flip_table_score(table, 0, 0);
    for (; score >= window->high && (row < last_row || column < last_column); steps++) {
        const size_t next_row = row + (row < last_row);
        const size_t next_column = column + (column < last_column);
        score = flip_table_score(table, next_row, next_column);
        if (score >= window->high || next_row == row || next_column == column) {
            row = next_row;
            column = next_column;
            continue;
        }
        const double down = flip_table_score(table, next_row, column);
        const double right = flip_table_score(table, row, next_column);
        score = flip_max(down, right);
        row += down > right;
        column += !(down > right);
    }
    if (score >= window->high) {
        flip_window_raise(window, score);
    }
    table->result->work.steps += steps;
}

static size_t diagonal_column(const flip_strips *strips, size_t row) {
    return (size_t)((double)row / (double)strips->rows * (double)strips->columns);
}

void flip_bound_by_band(const flip_table *table, const flip_strips *strips, flip_window *window) {
    flip_strips_sweeper *sweep = FLIP_SIMD_PICK(flip_strips_sweep);
    flip_rectangle strip = {0};
    bool alive = true;
    for (size_t row = 0; alive && row < strips->rows; row += FLIP_STRIP_ROWS) {
        const size_t row_end = row + FLIP_STRIP_ROWS;
        const size_t first = flip_max_size(diagonal_column(strips, row), BAND_MARGIN) - BAND_MARGIN;
        const size_t end = diagonal_column(strips, row_end) + BAND_MARGIN;
        const double corner = row == 0               ? INFINITY
                              : first > strip.column ? strips->above[first - 1]
                                                     : -INFINITY;
        strip = (flip_rectangle){row, row_end, first, flip_min_size(end, strips->columns)};
        table->result->work.cells += sweep(strips, strip, corner);
        alive = flip_any_above(strips->above, first, strip.column_end, window->low);
    }
    flip_window_raise(window, alive ? strips->above[strips->columns - 1] : -INFINITY);
}

double flip_diagonal_score(const flip_table *table) {
    double lowest = INFINITY;
    for (size_t i = 0; i <= DIAGONAL_SAMPLES; i++) {
        lowest =
            flip_min(lowest, flip_table_score(table, i * (table->red.count - 1) / DIAGONAL_SAMPLES,
                                              i * (table->blue.count - 1) / DIAGONAL_SAMPLES));
    }
    return lowest;
}
