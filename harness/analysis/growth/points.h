/* A series as a fit sees it: one cost for each size, and how far chance may have moved it. */
#pragma once

#include "harness/analysis/costs.h"

typedef struct cost_point {
    double size, cost;
    double variance; /* of the cost's logarithm */
} cost_point;

typedef LIST(cost_point) point_list;

typedef struct observations {
    point_list points; /* by rising size */
    size_t repeats;    /* the degrees of freedom behind the variances */
    bool noisy;        /* chance is most of the variances, so more samples would shrink them */
    bool timed;
    double startup; /* what an outside program costs on a tiny instance; taken off the points */
} observations;

observations observe(arena *memory, const series *measured, measure on);
