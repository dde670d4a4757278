/* The free part of a geodesic cell, as the paper's section 4.2 defines it: a rectangle, clipped by
 * one half-plane for each way between the two edges. x runs along Red's edge, and y along Blue's.
 */
#pragma once

#include "kernels/engines/network/network.h"

/* Empty if low > high. */
typedef struct flip_piece_range {
    double low, high;
} flip_piece_range;

/* A convex piece. `ends` has the times x at which Blue can be on each end of its edge. */
typedef struct flip_piece {
    flip_piece_range times, ends[2];
    bool at_red_ends[2]; /* whether it meets each end of Red's edge */
} flip_piece;

typedef struct flip_network_cell {
    double red_length;
    const double *from_red[2]; /* the distances of all vertices from each end of Red's edge */
    uint32_t blue_edge;
    bool same_edge;
} flip_network_cell;

/* Gives the number of pieces at a positive threshold: two at most if the edges are the same, and
 * otherwise one. */
size_t flip_cell_pieces(const flip_network *network, flip_network_cell cell, double threshold,
                        flip_piece pieces[2]);
