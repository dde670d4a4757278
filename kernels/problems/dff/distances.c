/* `distances`: a yardstick, which solves nothing. It does the loads and the arithmetic of `simd`
 * without the recurrence, and so shows what the distances alone cost. Time nm. Source: ours. */
#include "kernels/problems/dff/implementations.h"
#include "kernels/problems/dff/strips.h"

double flip_discrete_distances(const flip_table *table) {
    const flip_strips strips = FLIP_SIMD_PICK(flip_strips_open)(table);
    if (table->pool->failed) {
        return 0;
    }
    return table->sign * FLIP_SIMD_PICK(flip_strips_farthest)(&strips, &table->result->work);
}
