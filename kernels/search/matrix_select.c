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
               ? flip_matrix_entry(matrix, row, column)
               : INFINITY;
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

double flip_matrix_select(const flip_sorted_matrix *matrix, uint64_t rank, flip_keyed *room,
                          flip_work *work) {
    size_t side = 1;
    while (2 * side < flip_max_size(matrix->row_count, matrix->column_count)) {
        side *= 2;
    }
    const flip_keyed whole = {0, 0};
    const flip_keyed *kept = &whole;
    size_t count = 1;
    for (bool odd = false;; side /= 2, odd = !odd) {
        flip_keyed *cells = room + (odd ? flip_matrix_select_room(matrix) / 2 : 0);
        count = quarter(matrix, kept, count, side, cells);
        work->steps += count;
        if (side == 1) {
            flip_keyed_select(cells, count, rank - 1, work);
            return cells[rank - 1].key;
        }
        const uint64_t area = (uint64_t)side * side;
        const size_t filled = (rank - 1) / area + 1;
        const size_t diagonals = flip_matrix_diagonals(matrix, side);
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
