/* The best separation when one agent always waits on a vertex. It is a lower bound on the value,
 * and most often equal to it. */
#pragma once

#include "kernels/base/isa.h"
#include "kernels/engines/diagram/workers.h"
#include "kernels/engines/freespace/path.h"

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

/* A path along the lattice that keeps a positive threshold. On closed curves its rows count from
 * `start`. False if there is none, if it would take too much memory, or if the pool has failed. */
bool flip_lattice_path(flip_pool *pool, const flip_diagram *diagram, double threshold,
                       flip_start *start, flip_path *path);

/* Sets a bit for each width that is at least `least`, 64 to a word. */
typedef void flip_lattice_mark_function(const double *widths, size_t words, double least,
                                        uint64_t *bits);
FLIP_SIMD_DECLARE(flip_lattice_mark_function, flip_lattice_mark);
