/* One lap of each agent that keeps the value. */
#include "kernels/problems/sdw-boundary/kernels.h"

flip_status flip_sdw_boundary_witness(const flip_instance *instance, double value,
                                      flip_witness *witness) {
    return flip_diagram_witness(flip_diagram_of_boundary, flip_pointers_decide, instance, value,
                                witness);
}
