/* Selection among all differences of two sorted lists, which are never written out. */
#pragma once

#include "kernels/base/sort.h"

/* Entry (row, column) is blue[row] - red[column_count - 1 - column], so it rises both ways. */
typedef struct flip_sorted_matrix {
    const flip_keyed *blue, *red;
    size_t row_count, column_count;
    flip_keyed *cells, *spare;
} flip_sorted_matrix;

/* Each list has at most 2^32 values. On failure pool->failed is set. */
flip_sorted_matrix flip_sorted_matrix_of(flip_pool *pool, const double *blue, size_t blue_count,
                                         const double *red, size_t red_count, flip_work *work);

/* The entry of that rank, from 1. */
double flip_sorted_matrix_select(const flip_sorted_matrix *matrix, uint64_t rank, flip_work *work);
