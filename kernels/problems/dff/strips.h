/* The SIMD table over any rectangle of whole strips: the inner loop of `simd`, `wavefront` and
 * `pruned`. */
#pragma once

#include "kernels/base/isa.h"
#include "kernels/problems/dff/table.h"

enum { FLIP_STRIP_LEVEL = 5, FLIP_STRIP_ROWS = 1 << FLIP_STRIP_LEVEL };

/* The curves as vectors load them, and the table's frontier. Red's last vertex is repeated up to a
 * whole strip, which changes no path's score. */
typedef struct flip_strips {
    size_t rows, columns, dimension;
    size_t vertex_rows; /* those that are not repeats */
    double sign;
    const double *red;  /* in the order of the lanes */
    const double *blue; /* reversed and in the order of the lanes, axis after axis */
    size_t blue_stride;
    double *above; /* each column's best in the last row swept; at first minus infinity */
    double *left;  /* each row's best in the last column swept; likewise */
} flip_strips;

/* Ends are exclusive. The rows are whole strips. */
typedef struct flip_rectangle {
    size_t row, row_end, column, column_end;
} flip_rectangle;

/* On failure the table's pool->failed is set. */
typedef flip_strips flip_strips_opener(const flip_table *table);
FLIP_SIMD_DECLARE(flip_strips_opener, flip_strips_open);

/* Moves the frontier across a rectangle. `corner` is the best of the cell diagonally before it.
 * Rectangles that share no row or column may be swept at once. Gives the number of cells. */
typedef uint64_t flip_strips_sweeper(const flip_strips *strips, flip_rectangle area, double corner);
FLIP_SIMD_DECLARE(flip_strips_sweeper, flip_strips_sweep);

/* The greatest squared distance: the same loads and arithmetic without the recurrence. */
typedef double flip_strips_scanner(const flip_strips *strips, flip_work *work);
FLIP_SIMD_DECLARE(flip_strips_scanner, flip_strips_farthest);

static inline void flip_fill(double *values, size_t count, double value) {
    for (size_t i = 0; i < count; i++) {
        values[i] = value;
    }
}

static inline bool flip_any_above(const double *values, size_t first, size_t end, double floor) {
    while (first < end && values[first] <= floor) {
        first++;
    }
    return first < end;
}
