/* `rows`: the best score, by the row sweep. A cell's best is the lower of its own score and the
 * highest best among the three cells that lead to it. Each cell waits for its left neighbour, so
 * only the rest is vectorised (rows_simd.c). Time nm, memory n + m.
 * Source: arXiv:2203.04548, section 2.2; for `dfrechet`, Eiter and Mannila (1994). */
#include "kernels/problems/dff/implementations.h"
#include "kernels/problems/dff/sweeps.h"

double flip_discrete_rows(const flip_table *table) {
    return FLIP_SIMD_PICK(flip_sweep_rows)(table);
}
