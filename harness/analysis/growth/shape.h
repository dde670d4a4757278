/* Weighted least squares, in logarithms, of one shape of curve:
 *
 *     cost = (d · n^lower_power + c · n^power · log^logs n) · (a factor, over a run of the sizes)
 *
 * Sizes count in units of the largest, so c and d are what the two terms cost there. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct log_point {
    double size, logarithm, cost; /* the logarithms of n, of claim_logarithm(n), and of the cost */
    double weight;                /* one over the variance of the last */
} log_point;

typedef struct log_points {
    const log_point *items;
    size_t count;
} log_points;

typedef struct shape {
    /* What to fit. */
    size_t first;                /* earlier points are left out */
    size_t step_first, step_end; /* the points that get the factor; none if these are equal */
    bool has_lower_term, fixed_power;
    double lower_power, logs;

    /* What was found; `power` is given if it is fixed. */
    double power, log_coefficient, log_lower_coefficient, log_factor;
    double squares; /* chi-squared */
    size_t freedom; /* points less parameters */
    double slope;   /* of the two terms together, at the largest size */
    double power_variance, slope_variance;
} shape;

static inline bool shape_has_step(const shape *curve) {
    return curve->step_first < curve->step_end;
}

/* Fails if the points are too few, or do not determine the shape. */
bool shape_fit(log_points points, shape *curve);

/* The leading term's share of the cost at a point. */
double shape_share(const shape *curve, log_point at);

/* How far a point lies above the curve. */
double shape_residual(log_points points, const shape *curve, size_t index);
