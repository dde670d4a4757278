#pragma once

#include "kernels/engines/diagram/solve.h"

flip_kernel flip_ff_geodesic_queries, flip_ff_geodesic_maps;
flip_status flip_ff_geodesic_witness(const flip_instance *instance, double value,
                                     flip_witness *witness);
