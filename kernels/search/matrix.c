/* Frederickson and Johnson's (1984) selection in a sorted matrix, in O(rows + columns).
 *
 * Square cells are quartered round by round. The cells on one diagonal are in order, so any value
 * falls inside at most one cell on each. Ranking the cells by their least and greatest entries
 * therefore places all but two diagonals' worth wholly above or below the wanted entry. */
#include "kernels/search/matrix.h"

#include "kernels/base/basics.h"

#include <math.h>

/* A cell's tag holds the row and column of its least entry. */
enum { ROW_SHIFT = 32 };

/* The matrix is padded with infinities. */
static double entry(const flip_sorted_matrix *matrix, size_t row, size_t column) {
    return row < matrix->row_count && column < matrix->column_count
               ? matrix->blue[row].key - matrix->red[matrix->column_count - 1 - column].key
               : INFINITY;
}

flip_sorted_matrix flip_sorted_matrix_of(flip_pool *pool, const double *blue, size_t blue_count,
                                         const double *red, size_t red_count, flip_work *work) {
    /* A round keeps at most 2 * diagonals + 1 cells. The last to be quartered have side 2. */
    const size_t most_cells = 4 * (blue_count + red_count + 1);
    flip_sorted_matrix matrix = {.row_count = blue_count, .column_count = red_count};
    matrix.blue = flip_keyed_sorted(pool, blue, blue_count, work);
    matrix.red = flip_keyed_sorted(pool, red, red_count, work);
    matrix.cells = FLIP_TAKE(pool, flip_keyed, most_cells);
    matrix.spare = FLIP_TAKE(pool, flip_keyed, most_cells);
    return matrix;
}

/* Writes the quarters, of that side, keyed by their least entries. Returns their number. */
static size_t quarter(const flip_sorted_matrix *matrix, const flip_keyed *cells, size_t count,
                      size_t side, flip_keyed *quarters) {
    size_t made = 0;
    for (size_t i = 0; i < count; i++) {
        for (size_t part = 0; part < 4; part++) {
            const uint64_t row = (cells[i].tag >> ROW_SHIFT) + part / 2 * side;
            const uint64_t column = (uint32_t)cells[i].tag + part % 2 * side;
            if (row < matrix->row_count && column < matrix->column_count) {
                quarters[made++] =
                    (flip_keyed){entry(matrix, row, column), row << ROW_SHIFT | column};
            }
        }
    }
    return made;
}

static void key_by_greatest(const flip_sorted_matrix *matrix, flip_keyed *cells, size_t count,
                            size_t side) {
    for (size_t i = 0; i < count; i++) {
        cells[i].key = entry(matrix, (cells[i].tag >> ROW_SHIFT) + side - 1,
                             (uint32_t)cells[i].tag + side - 1);
    }
}

double flip_sorted_matrix_select(const flip_sorted_matrix *matrix, uint64_t rank, flip_work *work) {
    size_t side = 1;
    while (2 * side < flip_max_size(matrix->row_count, matrix->column_count)) {
        side *= 2;
    }
    const flip_keyed whole = {0, 0};
    const flip_keyed *kept = &whole;
    size_t count = 1;
    for (bool odd = false;; side /= 2, odd = !odd) {
        flip_keyed *cells = odd ? matrix->spare : matrix->cells;
        count = quarter(matrix, kept, count, side, cells);
        work->steps += count;
        if (side == 1) {
            flip_keyed_select(cells, count, rank - 1, work);
            return cells[rank - 1].key;
        }
        const uint64_t area = (uint64_t)side * side;
        const size_t filled = (rank - 1) / area + 1;
        const size_t diagonals =
            (matrix->row_count - 1) / side + (matrix->column_count - 1) / side + 1;
        if (count > filled + diagonals) {
            flip_keyed_select(cells, count, filled + diagonals, work);
            count = filled + diagonals;
        }
        const size_t below = filled > diagonals + 1 ? filled - diagonals - 1 : 0;
        if (below > 0) {
            key_by_greatest(matrix, cells, count, side);
            flip_keyed_select(cells, count, below, work);
        }
        kept = cells + below;
        count -= below;
        rank -= below * area;
    }
}
