/* ff1d `pass`, a yardstick: reads every vertex once, at the speed of memory, and solves nothing.
 * O(kn). Source: ours. */
#include "kernels/base/basics.h"
#include "kernels/problems/ff1d/line.h"
#include "kernels/problems/ff1d/ranges.h"

flip_status flip_line_pass(const flip_instance *instance, const flip_request *request,
                           flip_result *result) {
    (void)request;
    for (size_t i = 0; i < instance->input_count; i++) {
        const flip_curve curve = instance->inputs[i].curve;
        const double highest =
            FLIP_SIMD_PICK(flip_line_highest)(curve.coordinates, curve.count, &result->work);
        result->value = flip_max(result->value, highest);
    }
    return FLIP_OK;
}
