/* Oracles that cut every edge into pieces, and let the agents hop from cut to cut. */
#pragma once

#include "tests/support/graphs.h"

/* The true value is at most `slack` from the sampled one. Networks need an edge or a loop. */
typedef struct sampled {
    double value, slack;
} sampled;

/* In the geodesic metric `walk` is on Blue's network. In the Euclidean one it is on `red`. */
sampled sample_evasion(const small_graph *red, flip_walk walk, const small_graph *blue,
                       bool geodesic);
sampled sample_width(const small_graph *red, const small_graph *blue, bool geodesic);
