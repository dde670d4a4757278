/* A series as a fit sees it: a median for each size, and their noise. */
#pragma once

#include "harness/analysis/growth/fit.h"
#include "harness/analysis/growth/shape.h"

typedef struct observations {
    LIST(log_point) points;
    double variance; /* of a point, from its repeats and the least scatter */
    size_t repeats;  /* samples beyond each size's first */
} observations;

typedef double sample_cost(const sample *taken);
sample_cost cost_in_cpu_time;

/* Wall time, or counted work. */
sample_cost *cost_on(measure on);

/* Also fills the fit's points. */
observations observe(arena *memory, const series *measured, sample_cost *read, growth_fit *fit);
