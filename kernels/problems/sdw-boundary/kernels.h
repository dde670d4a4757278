#pragma once

#include "kernels/engines/loops/loops.h"

flip_kernel flip_sdw_boundary_starts, flip_sdw_boundary_pointers;
flip_status flip_sdw_boundary_witness(const flip_instance *instance, double value,
                                      flip_witness *witness);
