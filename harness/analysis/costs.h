/* What a cell costs by each measure, instance by instance. Samples with one seed are one instance.
 */
#pragma once

#include "harness/analysis/measure.h"
#include "harness/analysis/series.h"

/* The positive costs of the good samples, in the order taken. */
number_list cell_costs(arena *memory, const series_cell *cell, measure on);

/* Their median; 0 if there are none. */
double cell_cost(arena *memory, const series_cell *cell, measure on);

typedef struct instance_cost {
    uint64_t seed;
    double cost; /* the median of its samples; infinite if it only ran out of time */
} instance_cost;

typedef LIST(instance_cost) instance_costs;

/* By rising seed. */
instance_costs cell_instances(arena *memory, const series_cell *cell, measure on);

typedef struct instance_spread {
    size_t count;  /* the rest is unset below two */
    double factor; /* one standard deviation of those that finished */
    instance_cost best, worst;
} instance_spread;

instance_spread cell_spread(arena *memory, const series_cell *cell, measure on);

/* Whether another seed could have given other costs, and only one was tried at each size. */
bool has_one_instance(const series *measured);

/* The one's time over the other's, on each instance that both finished. */
number_list instance_ratios(arena *memory, const series_cell *over, const series_cell *under);

/* Their median. False if they are fewer than two. */
bool paired_ratio(arena *memory, const series_cell *over, const series_cell *under,
                  estimate *ratio);
