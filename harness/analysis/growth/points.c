#include "harness/analysis/growth/points.h"

#include <math.h>

/* Sizes stray from any law for reasons that repeats do not show: alignment, rounding in the
 * algorithm. The recorded programs' instructions stray by about 1%. Times are given 2.5%, which
 * keeps the intervals of a quiet machine from shrinking to nothing. A kernel's own counts come in
 * blocks, and are given as much as time. */
static double least_scatter(measure on) {
    return on == MEASURE_INSTRUCTIONS ? 0.01 : 0.025;
}

/* A start-up is taken to be known to a tenth, so a cost under a quarter of it is mostly error. */
static const double startup_error = 0.1, least_over_startup = 0.25;

/* Pairs further apart in a list add time, and next to no precision. */
enum { FARTHEST_PAIR = 32 };

/* What one size gives: the logarithms of its instances' costs, or of a lone instance's repeats. */
typedef struct draws {
    number_list logarithms;
    bool of_instances;
} draws;

static void add_draws(arena *memory, const series_cell *cell, measure on, draws *drawn) {
    if (drawn->of_instances) {
        const instance_costs all = cell_instances(memory, cell, on);
        for (size_t i = 0; i < all.count; i++) {
            PUSH(memory, drawn->logarithms, log(all.items[i].cost));
        }
    } else {
        const number_list all = cell_costs(memory, cell, on);
        for (size_t i = 0; i < all.count; i++) {
            PUSH(memory, drawn->logarithms, log(all.items[i]));
        }
    }
}

/* Repeats have outliers, and take the median. Instances differ far more, and take the median of
 * their pairs' means (Hodges and Lehmann), which wastes 5% of them where the median wastes 36%. */
static cost_point centre_of(arena *memory, double size, draws drawn) {
    const double *values = drawn.logarithms.items;
    const size_t count = drawn.logarithms.count;
    const size_t reach = drawn.of_instances ? FARTHEST_PAIR : 0;
    number_list means = {0};
    for (size_t i = 0; i < count; i++) {
        for (size_t k = i; k < count && k <= i + reach; k++) {
            PUSH(memory, means, (values[i] + values[k]) / 2);
        }
    }
    const double waste = count < 3 ? 1 : drawn.of_instances ? M_PI / 3 : M_PI_2;
    return (cost_point){size, exp(median_of(memory, means.items, means.count)),
                        waste / (double)count};
}

static void add_gaps(arena *memory, number_list values, number_list *gaps) {
    for (size_t i = 0; i < values.count; i++) {
        for (size_t k = i + 1; k < values.count && k <= i + FARTHEST_PAIR; k++) {
            if (isfinite(values.items[i] - values.items[k])) {
                PUSH(memory, *gaps, fabs(values.items[i] - values.items[k]));
            }
        }
    }
}

static double startup_of(arena *memory, const series *measured, measure on) {
    number_list all = {0};
    for (size_t i = 0; on != MEASURE_WORK && i < measured->cell_count; i++) {
        const sample *typical = measured->cells[i].typical;
        const double startup = on == MEASURE_INSTRUCTIONS ? (double)typical->startup_instructions
                                                          : typical->startup_seconds;
        if (startup > 0) {
            PUSH(memory, all, startup);
        }
    }
    return all.count ? median_of(memory, all.items, all.count) : 0;
}

static bool has_several_instances(arena *memory, const series *measured, measure on) {
    for (size_t i = 0; i < measured->cell_count; i++) {
        const series_cell *cell = &measured->cells[i];
        if (cell->instance_count > 1 && cell_instances(memory, cell, on).count > 1) {
            return true;
        }
    }
    return false;
}

/* Half of the gaps between two normal draws are under this many standard deviations. */
static const double median_gap = 0.954;

/* Each point's variance is as yet that for draws of variance 1. */
static observations gather(arena *memory, arena *scratch, const series *measured, measure on,
                           number_list *gaps) {
    observations seen = {.timed = measure_is_time(on),
                         .startup = startup_of(scratch, measured, on)};
    draws drawn = {.of_instances = has_several_instances(scratch, measured, on)};
    for (size_t i = 0; i < measured->cell_count; i++) {
        const series_cell *cell = &measured->cells[i];
        add_draws(scratch, cell, on, &drawn);
        if (i + 1 < measured->cell_count && cell[1].size == cell->size) {
            continue;
        }
        const size_t count = drawn.logarithms.count;
        cost_point point = count ? centre_of(scratch, (double)cell->size, drawn) : (cost_point){0};
        if (point.size > 0 && isfinite(point.cost) &&
            point.cost > (1 + least_over_startup) * seen.startup) {
            add_gaps(scratch, drawn.logarithms, gaps);
            seen.repeats += count - 1;
            if (count == 1 && on == MEASURE_TIME && cell->typical->repeats > 1) {
                PUSH(scratch, *gaps, median_gap * cell->typical->deviation / point.cost);
                seen.repeats += cell->typical->repeats - 1;
                point.variance = M_PI_2 / (double)cell->typical->repeats;
            }
            PUSH(memory, seen.points, point);
        }
        drawn.logarithms.count = 0;
    }
    return seen;
}

/* The noise is read from the median gap between draws of one size, which outliers hardly move. */
observations observe(arena *memory, const series *measured, measure on) {
    arena scratch = {0};
    number_list gaps = {0};
    observations seen = gather(memory, &scratch, measured, on, &gaps);
    const double noise = gaps.count ? median_of(&scratch, gaps.items, gaps.count) / median_gap : 0;
    arena_free(&scratch);
    const double least = pow(least_scatter(on), 2);
    double chance = 0;
    for (size_t i = 0; i < seen.points.count; i++) {
        cost_point *point = &seen.points.items[i];
        const double net = point->cost - seen.startup;
        const double variance = point->variance * pow(noise * point->cost / net, 2);
        chance += variance;
        *point = (cost_point){point->size, net,
                              least + variance + pow(startup_error * seen.startup / net, 2)};
    }
    seen.noisy = chance > least * (double)seen.points.count;
    return seen;
}
