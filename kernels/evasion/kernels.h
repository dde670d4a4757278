/* The kernels of evade-polygon, evade-shortest and sdw-polygon. */
#ifndef FLIP_EVASION_KERNELS_H
#define FLIP_EVASION_KERNELS_H

#include <flip.h>

/* These serve evade-polygon, and sdw-polygon when there is no second input. */
flip_kernel flip_evasion_surface, flip_evasion_arrival, flip_evasion_sweep;
flip_status flip_evasion_witness(const flip_instance *instance, double value,
                                 flip_witness *witness);

flip_kernel flip_evasion_path_sweep, flip_evasion_safe_vertex;
flip_status flip_evasion_safe_witness(const flip_instance *instance, double value,
                                      flip_witness *witness);

flip_kernel flip_evasion_triangulation;

#endif
