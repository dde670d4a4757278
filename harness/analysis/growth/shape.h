/* Least squares, in logarithms, of one shape of curve:
 *
 *     cost = overhead + c · n^power · log^logs n · (a factor, over a run of the sizes) */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* The natural logarithms of a size, of claim_logarithm of it, and of its cost. */
typedef struct log_point {
    double size, logarithm, cost;
} log_point;

typedef struct shape {
    /* What to fit. */
    size_t first;                /* earlier points are left out */
    size_t step_first, step_end; /* the points that get the factor; none if these are equal */
    bool has_overhead, fixed_power;
    double logs;

    /* What was found; `power` is given if it is fixed. */
    double power, log_coefficient, log_factor, overhead;
    double squares;        /* the sum of squared residuals */
    size_t freedom;        /* points less parameters */
    double power_variance; /* for residuals of variance 1 */
    double log_slope;      /* what one more factor of log n would add to the power */
} shape;

/* Fails if the points are too few, or the overhead is not positive or hides the growth. */
bool shape_fit(const log_point *points, size_t count, shape *curve);
