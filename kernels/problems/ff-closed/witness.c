/* One lap of each agent that keeps the value. */
#include "kernels/problems/ff-closed/kernels.h"

flip_status flip_ff_closed_witness(const flip_instance *instance, double value,
                                   flip_witness *witness) {
    return flip_loops_witness(flip_diagram_of_loops, instance, value, witness);
}
