#pragma once

#include "kernels/engines/loops/loops.h"

flip_kernel flip_ff_closed_starts, flip_ff_closed_pointers;
flip_status flip_ff_closed_witness(const flip_instance *instance, double value,
                                   flip_witness *witness);
