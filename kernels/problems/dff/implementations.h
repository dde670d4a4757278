/* The implementations of `dff` and `dfrechet`, one to a file. */
#ifndef FLIP_DISCRETE_KERNELS_H
#define FLIP_DISCRETE_KERNELS_H

#include "kernels/problems/dff/table.h"

flip_table_kernel flip_discrete_rows;
flip_table_kernel flip_discrete_antidiagonal;
flip_table_kernel flip_discrete_simd;
flip_table_kernel flip_discrete_wavefront;
flip_table_kernel flip_discrete_bitset;
flip_table_kernel flip_discrete_bitset_line;
flip_table_kernel flip_discrete_pruned;
flip_table_kernel flip_discrete_auto;
flip_table_kernel flip_discrete_distances;

#endif
