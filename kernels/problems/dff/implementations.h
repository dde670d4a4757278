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

/* Runs the kernel only if the ends, a short table and the greedy motion leave the matter open. */
flip_status flip_discrete_shortcuts(flip_table_kernel *kernel, const flip_curve_pair *pair,
                                    const flip_request *request, flip_result *result);

/* The same, in the form of flip_table_solve. */
static inline flip_status flip_table_solve_with_shortcuts(flip_table_kernel *kernel, bool classical,
                                                          const flip_instance *instance,
                                                          const flip_request *request,
                                                          flip_result *result) {
    const flip_curve_pair pair = flip_curve_pair_of(instance, classical);
    return flip_discrete_shortcuts(kernel, &pair, request, result);
}

/* Both give FLIP_BAD_ARGUMENT if no motion keeps the value. */
flip_status flip_discrete_witness(const flip_instance *instance, bool classical, double value,
                                  flip_witness *witness);
flip_status flip_discrete_explain(const flip_instance *instance, bool classical, double value,
                                  flip_event *event);
