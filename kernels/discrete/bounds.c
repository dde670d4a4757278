#include "kernels/discrete/bounds.h"

enum { LARGEST_CORNER = 1024, BAND_MARGIN = 24, DIAGONAL_SAMPLES = 64 };

/* The best score with which a path from one end reaches the far sides of the square there. */
static double corner_exit(const flip_table *table, size_t side, bool from_end, double floor) {
    const size_t last_row = table->red.count - 1;
    const size_t last_column = table->blue.count - 1;
    const size_t rows = flip_min_size(side, last_row + 1);
    const size_t columns = flip_min_size(side, last_column + 1);
    double best[LARGEST_CORNER];
    flip_fill(best, columns, -INFINITY);
    double leaving = -INFINITY;
    double row_best = INFINITY;
    for (size_t i = 0; i < rows && row_best > floor; i++) {
        double diagonal = i == 0 ? INFINITY : -INFINITY;
        double left = -INFINITY;
        row_best = -INFINITY;
        for (size_t j = 0; j < columns; j++) {
            const double score = from_end ? flip_table_score(table, last_row - i, last_column - j)
                                          : flip_table_score(table, i, j);
            left = flip_min(score, flip_max(flip_max(best[j], diagonal), left));
            diagonal = best[j];
            best[j] = left;
            row_best = flip_max(row_best, left);
        }
        leaving = flip_max(leaving, left);
        table->result->work.cells += columns;
    }
    return flip_max(leaving, row_best);
}

void flip_bound_by_corners(const flip_table *table, size_t side, flip_window *window) {
    side = flip_min_size(side, LARGEST_CORNER);
    flip_window_lower(window, corner_exit(table, side, false, window->low));
    flip_window_lower(window, corner_exit(table, side, true, window->low));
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
        sweep(strips, strip, corner);
        table->result->work.cells += FLIP_STRIP_ROWS * (strip.column_end - first);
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
