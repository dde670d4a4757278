/* Blue's route, with Red's place at each of its stops. */
#include "kernels/problems/evade-polygon/kernels.h"

flip_status flip_evade_polygon_witness(const flip_instance *instance, double value,
                                       flip_witness *witness) {
    return flip_evasion_witness(instance, value, witness);
}
