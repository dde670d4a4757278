/* One lap of each agent that keeps the value. */
#include "kernels/problems/ff-closed/kernels.h"

flip_status flip_ff_closed_witness(const flip_instance *instance, double value,
                                   flip_witness *witness) {
    return flip_diagram_witness(flip_diagram_of_loops, flip_pointers_decide, instance, value,
                                witness);
}
