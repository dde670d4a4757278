/* The implementations of `dff` and `dfrechet`, one to a file. */
#pragma once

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

/* Both give FLIP_BAD_ARGUMENT if no motion keeps the value. */
flip_status flip_discrete_witness(const flip_instance *instance, bool classical, double value,
                                  flip_witness *witness);
flip_status flip_discrete_explain(const flip_instance *instance, bool classical, double value,
                                  flip_event *event);
