/* How one series grows: the exponent with a 95% interval, the bends, and the best model.
 * docs/statistics.md gives the method. */
#pragma once

#include "harness/analysis/series.h"

typedef enum measure { MEASURE_TIME, MEASURE_WORK } measure;

typedef struct cost_point {
    double size, cost;
} cost_point;

typedef enum bend_kind {
    BEND_OVERHEAD, /* a fixed cost of `amount`, which the growing part equals at `size` */
    BEND_STEP,     /* from `size` on, all costs are `amount` times as high */
    BEND_ODD_SIZE, /* `size` alone is `amount` times as high */
    BEND_SLOPE,    /* below `size` the exponent is `amount`, and those sizes are left out */
} bend_kind;

typedef struct bend {
    bend_kind kind;
    double size, amount;
} bend;

/* coefficient · n^power · log2(n)^logs */
typedef struct growth_model {
    double coefficient, power, logs;
} growth_model;

typedef struct growth_fit {
    measure on;
    const char *obstacle;    /* why there is no fit, or NULL; all below the points is unset if so */
    LIST(cost_point) points; /* the medians of all sizes that have a positive cost */
    size_t first_used;
    estimate exponent;
    double coefficient; /* of n^exponent */
    double log_slope;   /* what a factor of log n adds to the exponent, over these sizes */
    LIST(bend) bends;
    LIST(growth_model) models; /* the best, then those that the data cannot tell from it */
} growth_fit;

/* Fits the cells whose status is "ok". */
growth_fit fit_series(arena *memory, const series *measured, measure on);

/* The same for CPU time in the place of wall time. */
growth_fit fit_cpu_time(arena *memory, const series *measured);

/* The cell's median time or work count; 0 if it has none. */
double cell_cost(arena *memory, const series_cell *cell, measure on);

/* The fitted curve with its bends; NaN below the sizes used. */
double fit_cost_at(const growth_fit *fit, double size);

/* NULL if the fit has no such bend. */
const bend *fit_bend(const growth_fit *fit, bend_kind kind);
