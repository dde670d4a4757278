/* How one series grows at its largest sizes: the exponent with its interval, the terms, the bends
 * and the best model. docs/statistics.md gives the method. */
#pragma once

#include "harness/analysis/growth/caches.h"
#include "harness/analysis/growth/points.h"

typedef enum bend_kind {
    BEND_OVERHEAD, /* a fixed cost of `amount`, which the growing part equals at `size` */
    BEND_STEP,     /* from `size` on, all costs are `amount` times as high */
    BEND_ODD_SIZE, /* `size` alone is `amount` times as high */
    BEND_SLOPE,    /* below `size` the exponent is `amount`, and those sizes are left out */
    BEND_TERM,     /* below `size` a second term rules, whose power is `amount` */
} bend_kind;

typedef struct bend {
    bend_kind kind;
    double size, amount;
} bend;

/* coefficient · n^power · log2(n)^logs */
typedef struct growth_model {
    double coefficient, power, logs;
} growth_model;

typedef struct neighbour_slope {
    double from, to; /* two neighbouring sizes */
    estimate slope;
    bool jump;                /* well above the exponent, and a later slope falls back */
    const cache_level *cache; /* what is outgrown at a jump of the time, if that is known */
} neighbour_slope;

typedef struct growth_fit {
    measure on;
    point_list points; /* of all sizes that have a positive cost, less the start-up */
    double startup;    /* see observations */
    bool noisy;
    LIST(neighbour_slope) slopes;
    bool rough;           /* the sizes scatter about any curve more than their samples do */
    const char *obstacle; /* why there is no exponent, or NULL; all below is unset if so */

    size_t first_used;
    estimate exponent;
    growth_model leading, lower; /* the two terms; the lower one's coefficient may be 0 */
    double log_slope;            /* what a factor of log n adds to the exponent, over these sizes */
    LIST(bend) bends;
    LIST(growth_model) models; /* of the leading term: the best, then those that fit as well */
    bool threaded;
    bool cached; /* caches may be bending the largest sizes */
} growth_fit;

typedef struct fit_conditions {
    double risk; /* the chance that an interval misses */
    cache_levels caches;
} fit_conditions;

static const double USUAL_RISK = 0.05;

/* Fits the cells whose status is "ok". */
growth_fit fit_series_under(arena *memory, const series *measured, measure on,
                            fit_conditions given);

static inline growth_fit fit_series(arena *memory, const series *measured, measure on) {
    return fit_series_under(memory, measured, on, (fit_conditions){.risk = USUAL_RISK});
}

/* The fitted curve with its bends and the start-up; NaN below the sizes used. */
double fit_cost_at(const growth_fit *fit, double size);

/* NULL if the fit has no such bend. */
const bend *fit_bend(const growth_fit *fit, bend_kind kind);
