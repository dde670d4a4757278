#include "harness/analysis/scaling.h"

#include "harness/analysis/costs.h"

#include <math.h>

/* Below this, the machine gives threads nothing, and no kernel can be blamed for a serial part. */
static const double least_ceiling = 1.1;

/* Without instances to pair, the interval joins opposite ends of the two medians' intervals. */
static estimate speedup_of(arena *memory, const series_cell *base, const series_cell *cell) {
    estimate paired = {1, 1, 1};
    if (cell == base || (cell->size == base->size && paired_ratio(memory, base, cell, &paired))) {
        return paired;
    }
    return (estimate){base->time.middle / cell->time.middle, base->time.low / cell->time.high,
                      base->time.high / cell->time.low};
}

/* The calls that separate copies finish, in the time of one lone call on the same instance. */
static double ceiling_of(arena *memory, const series_cell *base, const series_cell *cell) {
    const instance_costs alone = cell_instances(memory, base, MEASURE_TIME);
    number_list ceilings = {0};
    for (size_t i = 0; base->typical->threads == 1 && i < cell->sample_count; i++) {
        const sample *taken = cell->samples[i];
        for (size_t k = 0; taken->copies_seconds > 0 && k < alone.count; k++) {
            if (alone.items[k].seed == taken->seed && isfinite(alone.items[k].cost)) {
                PUSH(memory, ceilings,
                     (double)taken->threads * alone.items[k].cost / taken->copies_seconds);
            }
        }
    }
    return ceilings.count ? median_of(memory, ceilings.items, ceilings.count) : NAN;
}

static void add_point(arena *memory, const series_cell *base, const series_cell *cell,
                      double work_ratio, scaling *found) {
    const estimate gain = speedup_of(memory, base, cell);
    const estimate speedup = {work_ratio * gain.middle, work_ratio * gain.low,
                              work_ratio * gain.high};
    const double growth = (double)cell->typical->threads / (double)base->typical->threads;
    PUSH(memory, found->points,
         (scaling_point){cell->typical->threads, speedup, speedup.middle / growth,
                         found->weak ? NAN : ceiling_of(memory, base, cell)});
}

double scaling_ideal(const scaling *found, const scaling_point *point) {
    return fmin(point->ceiling, (double)point->threads / (double)found->points.items->threads);
}

/* With an ideal speed-up of p, Amdahl has 1/speed-up - 1/p = s (1 - 1/p), and Gustafson has
 * p - speed-up = s (p - 1). Least squares of the relative errors gives s. */
static estimate fit_serial_fraction(const scaling *found) {
    double sums[3] = {0};
    double squares = 0;
    for (size_t i = 1; i < found->points.count; i++) {
        const estimate speedup = found->points.items[i].speedup;
        const double p = scaling_ideal(found, &found->points.items[i]);
        if (found->points.items[i].ceiling < least_ceiling) {
            continue;
        }
        const double slope = found->weak ? p - 1 : 1 - 1 / p;
        const double weight = pow(speedup.middle, found->weak ? -2 : 2);
        const double ends[] = {speedup.middle, speedup.high, speedup.low};
        for (size_t end = 0; end < 3; end++) {
            sums[end] += weight * slope * (found->weak ? p - ends[end] : 1 / ends[end] - 1 / p);
        }
        squares += weight * slope * slope;
    }
    for (size_t end = 0; end < 3; end++) {
        sums[end] = squares > 0 ? fmin(fmax(sums[end] / squares, 0), 1) : NAN;
    }
    return (estimate){sums[0], sums[1], sums[2]};
}

scaling scaling_strong(arena *memory, const series *by_threads, size_t count) {
    scaling best = {.base = by_threads};
    for (size_t i = by_threads->cell_count; i-- > 0 && best.points.count < count;) {
        const series_cell *base = &by_threads->cells[i];
        scaling here = {.base = by_threads, .size = base->size};
        for (size_t k = 0; cell_is_timed(base) && k < count; k++) {
            const series_cell *cell = series_cell_of_size(&by_threads[k], base->size);
            if (cell_is_timed(cell)) {
                add_point(memory, base, cell, 1, &here);
            }
        }
        best = here.points.count > best.points.count ? here : best;
    }
    best.serial_fraction = fit_serial_fraction(&best);
    return best;
}

scaling scaling_weak(arena *memory, const series *measured) {
    const series_cell *base = measured->cells;
    scaling found = {.base = measured, .weak = true, .size = base->typical->n};
    const double base_work = cell_cost(memory, base, MEASURE_WORK);
    for (size_t i = 0; cell_is_timed(base) && i < measured->cell_count; i++) {
        const series_cell *cell = &measured->cells[i];
        /* Sizes are whole, so the work grows only nearly as the threads do. */
        const double work = cell_cost(memory, cell, MEASURE_WORK);
        const double work_ratio =
            work > 0 && base_work > 0 ? work / base_work : (double)cell->size / (double)base->size;
        if (cell_is_timed(cell)) {
            add_point(memory, base, cell, work_ratio, &found);
        }
    }
    found.serial_fraction = fit_serial_fraction(&found);
    return found;
}
