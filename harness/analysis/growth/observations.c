#include "harness/analysis/growth/observations.h"

#include "harness/analysis/growth/claim.h"

#include <math.h>

/* Sizes stray from any law by about this much for reasons that repeats do not show: alignment,
 * the instance, rounding in the algorithm. */
static const double least_scatter = 0.025;

static double cost_in_wall_time(const sample *taken) {
    return taken->seconds;
}

double cost_in_cpu_time(const sample *taken) {
    return taken->cpu_seconds;
}

static double cost_in_counted_work(const sample *taken) {
    return work_total(taken->work);
}

sample_cost *cost_on(measure on) {
    return on == MEASURE_TIME ? cost_in_wall_time : cost_in_counted_work;
}

static void add_costs(arena *memory, const series_cell *cell, sample_cost *read,
                      number_list *costs) {
    for (size_t i = 0; cell->status == SAMPLE_OK && i < cell->sample_count; i++) {
        const sample *taken = cell->samples[i];
        const double cost = read(taken);
        if (taken->status == SAMPLE_OK && cost > 0 && isfinite(cost)) {
            PUSH(memory, *costs, cost);
        }
    }
}

double cell_cost(arena *memory, const series_cell *cell, measure on) {
    number_list costs = {0};
    add_costs(memory, cell, cost_on(on), &costs);
    return costs.count ? median_of(memory, costs.items, costs.count) : 0;
}

/* The noise is read from the median gap between repeats, which outliers hardly move. */
observations observe(arena *memory, const series *measured, sample_cost *read, growth_fit *fit) {
    observations seen = {0};
    number_list gaps = {0};
    number_list costs = {0};
    double median_variances = 0;
    for (size_t i = 0; i < measured->cell_count; i++) {
        const double size = (double)measured->cells[i].size;
        add_costs(memory, &measured->cells[i], read, &costs);
        if (i + 1 < measured->cell_count && (double)measured->cells[i + 1].size == size) {
            continue;
        }
        if (costs.count > 0 && size > 0) {
            const double cost = median_of(memory, costs.items, costs.count);
            PUSH(memory, fit->points, (cost_point){size, cost});
            PUSH(memory, seen.points,
                 (log_point){log(size), log(claim_logarithm(size)), log(cost)});
            median_variances += (costs.count > 2 ? M_PI_2 : 1) / (double)costs.count;
            for (size_t k = 1; k < costs.count; k++) {
                PUSH(memory, gaps, fabs(log(costs.items[k]) - log(costs.items[k - 1])));
            }
        }
        costs.count = 0;
    }
    const double gap_of_unit_noise = 0.954;
    const double noise = gaps.count ? median_of(memory, gaps.items, gaps.count) : 0;
    seen.repeats = gaps.count;
    seen.variance = pow(least_scatter, 2) + pow(noise / gap_of_unit_noise, 2) * median_variances /
                                                fmax((double)seen.points.count, 1);
    return seen;
}
