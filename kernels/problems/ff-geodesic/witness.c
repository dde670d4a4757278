/* A motion along both curves that keeps the value. */
#include "kernels/problems/ff-geodesic/kernels.h"

flip_status flip_ff_geodesic_witness(const flip_instance *instance, double value,
                                     flip_witness *witness) {
    const flip_status status =
        flip_diagram_witness(flip_diagram_of_paths, NULL, instance, value, witness);
    /* The diagram gives a lone vertex an edge of no length, which its curve does not have. */
    for (size_t i = 0; status == FLIP_OK && i < 2 * witness->row_count; i++) {
        witness->progress[i] *= instance->inputs[1 + i % 2].curve.count > 1;
    }
    return status;
}
