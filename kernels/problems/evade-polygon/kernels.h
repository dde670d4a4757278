#pragma once

#include "kernels/engines/evasion/evasion.h"

flip_kernel flip_evade_polygon_surface, flip_evade_polygon_arrival, flip_evade_polygon_sweep;
flip_status flip_evade_polygon_witness(const flip_instance *instance, double value,
                                       flip_witness *witness);
