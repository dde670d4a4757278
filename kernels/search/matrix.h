/* Selection and search among all differences of two sorted lists, which are never written out. */
#pragma once

#include "kernels/base/sort.h"
#include "kernels/search/bisection.h"

/* Entry (row, column) is blue[row] - red[column_count - 1 - column], so it rises both ways.
 * Each list has fewer than 2^31 values. */
typedef struct flip_sorted_matrix {
    const flip_keyed *blue, *red;
    size_t row_count, column_count;
} flip_sorted_matrix;

static inline double flip_matrix_entry(const flip_sorted_matrix *matrix, size_t row,
                                       size_t column) {
    return matrix->blue[row].key - matrix->red[matrix->column_count - 1 - column].key;
}

/* Of square cells of that side. Any number lies inside at most one cell of each diagonal. */
static inline size_t flip_matrix_diagonals(const flip_sorted_matrix *matrix, size_t side) {
    return (matrix->row_count - 1) / side + (matrix->column_count - 1) / side + 1;
}

/* Two lists of cells. A round keeps at most 2 * diagonals + 1, and last quarters those of side 2.
 */
static inline size_t flip_matrix_select_room(const flip_sorted_matrix *matrix) {
    return 8 * (matrix->row_count + matrix->column_count + 1);
}

/* The entry of that rank, from 1. `room` holds flip_matrix_select_room items. */
double flip_matrix_select(const flip_sorted_matrix *matrix, uint64_t rank, flip_keyed *room,
                          flip_work *work);

typedef struct flip_matrix_search {
    flip_sorted_matrix matrix;
    flip_decision *decide;
    void *context;
    flip_bracket bracket; /* with yes below no, which may be infinite */
    int threads;
    flip_work *work;
} flip_matrix_search;

/* Narrows the bracket until no entry lies inside it. On failure pool->failed is set. */
void flip_matrix_narrow(flip_pool *pool, flip_matrix_search *search);
