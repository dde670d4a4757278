/* The cell complex of two networks: a cell for each edge of Red's and each edge of Blue's, glued
 * along sides on which one agent stands on a vertex. The width is at least a threshold if one
 * connected part of the free space covers all of Red's network. */
#pragma once

#include "kernels/engines/network/network.h"
#include "kernels/engines/roam/euclidean.h"

/* The square of a lower threshold may vanish, and a collision would then count as free. */
#define FLIP_LEAST_THRESHOLD 0x1p-500

typedef struct flip_complex {
    flip_frame frame;
    flip_network red, blue;
    flip_ray *red_rays, *blue_rays;
    const double *table; /* all distances in the geodesic metric; NULL in the Euclidean */
    double ceiling;      /* the width is no larger */
} flip_complex;

/* The two networks alone. On failure pool->failed is set. */
flip_complex flip_complex_make(flip_pool *pool, const flip_instance *instance);

/* Refuses at once if `bytes` and the metric's own needs do not fit; else prepares the metric. */
flip_status flip_complex_measure(flip_pool *pool, flip_complex *complex, bool geodesic,
                                 double bytes, const flip_request *request, flip_result *result);

typedef struct flip_edge_pair {
    uint32_t red, blue;
} flip_edge_pair;

/* Sides 0 and 1 of a cell have Red on the first and the second end of its edge; 2 and 3, Blue.
 * A gate is a free interval of a side, numbered 2 * side + slot. Slot 1 is only for a Euclidean
 * side that is blocked somewhere: it is the interval at the second end. */
enum { FLIP_SIDES = 4, FLIP_GATES = 8 };

/* The threshold at which a side changes: the least distance on it in the Euclidean metric, and the
 * greatest in the geodesic. */
double flip_side_value(const flip_complex *complex, bool red_stands, uint32_t vertex,
                       uint32_t edge);

/* Euclidean: a bit for each side that is wholly free. */
unsigned flip_cell_open_sides(const flip_complex *complex, flip_edge_pair cell, double threshold);

/* A bit for each gate that the cell joins to `gate`, itself too; none if there is no such gate. */
unsigned flip_cell_joined(const flip_complex *complex, flip_edge_pair cell, unsigned gate,
                          double threshold);

/* How far along its edge Red can go from a gate by one straight move in the cell, towards the
 * second end or the first, as a share of the edge counted from the other end. */
double flip_cell_reach(const flip_complex *complex, flip_edge_pair cell, unsigned gate,
                       bool forward, double threshold);

flip_kernel flip_width_bisection, flip_width_clipping, flip_width_selection, flip_width_pairs,
    flip_width_auto;
flip_status flip_width_witness(const flip_instance *instance, double value, flip_witness *witness);
