/* The vertex-pair graph of the Euclidean metric. A node has both agents on vertices, and a move
 * takes one of them along a whole edge. Node u * (Blue's vertices) + x has Red on u and Blue on x.
 */
#pragma once

#include "kernels/problems/sdw-network/complex.h"

/* What is known of one part that meets Red's vertex 0. */
typedef struct flip_candidate {
    double prefix, suffix; /* it covers the present edge up to the one, and from the other */
    double clearance;      /* of the hint */
    uint32_t hint;         /* a vertex on which Blue could wait while Red crossed the last edge */
} flip_candidate;

typedef struct flip_pairs {
    flip_complex complex;
    flip_plane_graph blue;
    /* A forest of the parts, in which a parent is the smaller node. So a part meets Red's vertex 0
     * just if its root is a node of the first row. */
    uint32_t *parents;
    flip_candidate *candidates; /* by root */
    uint32_t *alive;            /* the roots that have covered every edge so far */
    uint32_t *edge_hints;       /* for each of Red's edges, the last hint that served it */
    size_t hardest_edge;        /* the last one that no part covered */
    double *rows;               /* a row of numbers for each thread, and at least three */
    size_t row_size;
    flip_work *work;
} flip_pairs;

static inline uint32_t flip_pairs_root(const uint32_t *parents, uint32_t node) {
    while (parents[node] != node) {
        node = parents[node];
    }
    return node;
}

/* Whether one of the parts covers all of Red's network. The forest is only read. */
bool flip_pairs_cover(flip_pairs *pairs, double threshold);

/* An upper bound on the width, in linear time. */
double flip_pairs_bound(const flip_complex *complex);

/* From a sample: a threshold such that about `count` moves have widths from it up to `high`. */
double flip_pairs_band(const flip_complex *complex, double high, double count, flip_work *work);

/* From a sample: the share of the moves that are free at a threshold. */
double flip_pairs_free_share(const flip_complex *complex, double threshold);
