/* The best separation when one agent always waits on a vertex. It is a lower bound on the value,
 * and most often equal to it. */
#pragma once

#include "kernels/base/isa.h"
#include "kernels/engines/diagram/workers.h"

/* Distances cost more than paths, so this many starts share one pass, each in its own lane. */
enum { FLIP_RIVALS = 32 };

/* Starts on Blue's curve. There is at least one, and only one on an open curve. */
typedef struct flip_rivals {
    flip_start starts[FLIP_RIVALS];
    size_t count;
} flip_rivals;

/* The best over the rivals, each moved up to a vertex. On failure the workers' pool has failed. */
double flip_lattice_value(flip_workers *workers, const flip_rivals *rivals);

/* What leads to the next row of vertices: the widths of a row's walls, then of its ceilings. */
typedef struct flip_storey {
    double *walls, *floors;
} flip_storey;

/* Moves the widest paths up by one row. `best` has FLIP_RIVALS lanes for each vertex of Red. */
typedef void flip_lattice_climb_function(double *best, size_t columns, flip_storey widths);
FLIP_SIMD_DECLARE(flip_lattice_climb_function, flip_lattice_climb);
