#include "harness/analysis/costs.h"

#include "harness/base/text.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

number_list cell_costs(arena *memory, const series_cell *cell, measure on) {
    number_list costs = {0};
    for (size_t i = 0; cell->status == SAMPLE_OK && i < cell->sample_count; i++) {
        const double cost = sample_cost(cell->samples[i], on);
        if (cost > 0) {
            PUSH(memory, costs, cost);
        }
    }
    return costs;
}

double cell_cost(arena *memory, const series_cell *cell, measure on) {
    const number_list costs = cell_costs(memory, cell, on);
    return costs.count ? median_of(memory, costs.items, costs.count) : 0;
}

instance_costs cell_instances(arena *memory, const series_cell *cell, measure on) {
    instance_costs all = {0};
    number_list costs = {0};
    bool timed_out = false;
    bool any = false;
    for (size_t i = 0; cell->status == SAMPLE_OK && i < cell->sample_count; i++) {
        const sample *taken = cell->by_seed[i];
        const double cost = sample_cost(taken, on);
        timed_out = timed_out || taken->status == SAMPLE_TIMEOUT;
        if (cost > 0) {
            PUSH(memory, costs, cost);
            any = true;
        }
        if (i + 1 < cell->sample_count && cell->by_seed[i + 1]->seed == taken->seed) {
            continue;
        }
        if (costs.count > 0 || timed_out) {
            PUSH(memory, all,
                 (instance_cost){taken->seed, costs.count
                                                  ? median_of(memory, costs.items, costs.count)
                                                  : INFINITY});
        }
        costs.count = 0;
        timed_out = false;
    }
    return any ? all : (instance_costs){0};
}

instance_spread cell_spread(arena *memory, const series_cell *cell, measure on) {
    const instance_costs all = cell_instances(memory, cell, on);
    instance_spread spread = {.count = all.count, .best.cost = INFINITY};
    number_list logarithms = {0};
    for (size_t i = 0; i < all.count; i++) {
        const instance_cost each = all.items[i];
        spread.best = each.cost < spread.best.cost ? each : spread.best;
        spread.worst = each.cost > spread.worst.cost ? each : spread.worst;
        if (isfinite(each.cost)) {
            PUSH(memory, logarithms, log(each.cost));
        }
    }
    spread.factor =
        logarithms.count > 1 ? exp(gsl_stats_sd(logarithms.items, 1, logarithms.count)) : 1;
    return spread;
}

bool has_one_instance(const series *measured) {
    bool seeded = false;
    for (size_t i = 0; i < measured->cell_count; i++) {
        const series_cell *cell = &measured->cells[i];
        if (cell->instance_count > 1) {
            return false;
        }
        seeded = seeded || (cell->count > 0 && !cell->typical->fixed);
    }
    return seeded && *measured->key->problem && !text_equal(measured->key->generator, "input");
}

number_list instance_ratios(arena *memory, const series_cell *over, const series_cell *under) {
    const instance_costs above = cell_instances(memory, over, MEASURE_TIME);
    const instance_costs below = cell_instances(memory, under, MEASURE_TIME);
    number_list ratios = {0};
    for (size_t i = 0, k = 0; i < above.count && k < below.count;) {
        const instance_cost a = above.items[i];
        const instance_cost b = below.items[k];
        if (a.seed == b.seed && isfinite(a.cost) && isfinite(b.cost)) {
            PUSH(memory, ratios, a.cost / b.cost);
        }
        i += a.seed <= b.seed;
        k += b.seed <= a.seed;
    }
    return ratios;
}

bool paired_ratio(arena *memory, const series_cell *over, const series_cell *under,
                  estimate *ratio) {
    if (over->instance_count < 2 || under->instance_count < 2) {
        return false;
    }
    const number_list ratios = instance_ratios(memory, over, under);
    if (ratios.count > 1) {
        *ratio = estimate_median(memory, ratios.items, ratios.count);
    }
    return ratios.count > 1;
}
