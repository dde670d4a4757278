/* `antidiagonal`: the best score, by anti-diagonals of the table. The cells of one do not depend on
 * each other, so vectors and threads share it out (antidiagonal_simd.c). Time nm / threads, memory
 * n + m. Source: the recurrence of rows.c, in Lamport's wavefront order (1974). */
#include "kernels/problems/dff/implementations.h"
#include "kernels/problems/dff/sweeps.h"

double flip_discrete_antidiagonal(const flip_table *table) {
    return FLIP_SIMD_PICK(flip_sweep_antidiagonals)(table);
}
