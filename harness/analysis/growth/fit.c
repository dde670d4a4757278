/* Fits every shape that a real curve may have, keeps the one that pays best for its bends, and
 * widens its interval by what the others say. */
#include "harness/analysis/growth/fit.h"

#include "harness/analysis/growth/observations.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

enum { FEWEST_SIZES = 3, MOST_BEND_PLACES = 16, MOST_LOGS = 2 };

/* What a bend must take off chi-squared. Those that may lie anywhere pay for the choice. */
static const double overhead_price = 4, step_price = 13, cut_price = 8, left_out_price = 7;

static const double least_change_of_slope = 0.3;

/* A step over several sizes trades against the slope, so it must be this many deviations high. */
static const double least_long_step = 6;

/* Models within this much chi-squared of the best cannot be told from it. */
static const double rival_margin = 6;

/* A variance about the curve that is up to this many times the expected one is put down to chance.
 */
static const double explained_scatter = 3;

typedef LIST(shape) shape_list;

static const char *obstacle(arena *memory, const series *measured, const growth_fit *fit) {
    size_t good = 0;
    size_t sized = 0;
    size_t zero = 0;
    for (size_t i = 0; i < measured->cell_count; i++) {
        const series_cell *cell = &measured->cells[i];
        good += cell->status == SAMPLE_OK;
        sized += cell->size > 0;
        zero += cell->status == SAMPLE_OK && cell_cost(memory, cell, fit->on) == 0;
    }
    if (good == 0 || sized == 0) {
        return good == 0 ? "no size has a good sample" : "the benchmark has no size";
    }
    if (zero > 0) {
        return fit->on == MEASURE_WORK
                   ? "there are no work counts to fit"
                   : arena_format(memory,
                                  "the time is zero at %zu of %zu sizes, which leaves too few to "
                                  "fit; time more iterations, or larger sizes",
                                  zero, good);
    }
    return arena_format(memory, "%s, and a fit needs %d different sizes; measure more",
                        fit->points.count == 1 ? "all good samples are of one size"
                                               : "there are too few sizes",
                        FEWEST_SIZES);
}

static double left_out_slope(const observations *seen, const shape *curve) {
    const log_point *from = seen->points.items;
    const log_point *to = from + curve->first;
    return (to->cost - from->cost) / (to->size - from->size);
}

/* Bends must leave degrees of freedom, or they could fit anything; and sizes are left out only if
 * they truly follow another law. */
static bool is_credible(const observations *seen, const shape *curve) {
    const bool stepped = curve->step_first < curve->step_end;
    if (curve->step_first + 1 < curve->step_end &&
        fabs(curve->log_factor) < least_long_step * sqrt(seen->variance)) {
        return false;
    }
    if (curve->first == 0) {
        return curve->freedom >= 2 || !(stepped || curve->has_overhead);
    }
    return curve->freedom >= (stepped ? 4 : 2) &&
           fabs(left_out_slope(seen, curve) - curve->power) > least_change_of_slope;
}

static void try_shape(arena *memory, const observations *seen, shape curve, shape_list *shapes) {
    if (shape_fit(seen->points.items, seen->points.count, &curve) && is_credible(seen, &curve)) {
        PUSH(memory, *shapes, curve);
    }
}

static shape_list fit_shapes(arena *memory, const observations *seen) {
    const size_t count = seen->points.count;
    const size_t stride = (count + MOST_BEND_PLACES - 1) / MOST_BEND_PLACES;
    shape_list shapes = {0};
    for (size_t first = 0; first < count; first += stride) {
        for (int overhead = 0; overhead <= (first == 0); overhead++) {
            shape curve = {.first = first, .has_overhead = overhead};
            try_shape(memory, seen, curve, &shapes);
            for (size_t back = 1; first + back < count; back += stride) {
                curve.step_first = count - back;
                curve.step_end = count;
                if (curve.step_first > first + 1) {
                    try_shape(memory, seen, curve, &shapes);
                }
                curve.step_end = curve.step_first + 1;
                if (first == 0 && back > 1) {
                    try_shape(memory, seen, curve, &shapes);
                }
            }
        }
    }
    return shapes;
}

/* The scatter that shapes are scored by: no less than the tightest of them leaves. */
static double common_variance(const observations *seen, shape_list shapes) {
    double least = INFINITY;
    for (size_t i = 0; i < shapes.count; i++) {
        if (2 * shapes.items[i].freedom >= shapes.items[0].freedom) {
            least = fmin(least, shapes.items[i].squares / (double)shapes.items[i].freedom);
        }
    }
    return fmax(seen->variance, least);
}

static double score(const shape *curve, double variance) {
    return curve->squares / variance + curve->has_overhead * overhead_price +
           (curve->step_first < curve->step_end) * step_price + (curve->first > 0) * cut_price +
           (double)curve->first * left_out_price;
}

/* Repeats lend their degrees of freedom, unless the curve scatters far more than they explain. */
static double half_width(const observations *seen, const shape *curve, double variance) {
    const double scatter = curve->squares / (double)curve->freedom;
    const size_t freedom =
        curve->freedom + (scatter <= explained_scatter * seen->variance ? seen->repeats : 0);
    return gsl_cdf_tdist_Pinv(0.975, (double)freedom) *
           sqrt(curve->power_variance * fmax(variance, scatter));
}

static estimate exponent_over_shapes(const observations *seen, shape_list shapes, const shape *best,
                                     double variance) {
    double weights = 0;
    double squared_widths = 0;
    for (size_t i = 0; i < shapes.count; i++) {
        const shape *curve = &shapes.items[i];
        const double weight = exp((score(best, variance) - score(curve, variance)) / 2);
        if (weight > 1e-3) {
            weights += weight;
            squared_widths += weight * (pow(half_width(seen, curve, variance), 2) +
                                        pow(1.96 * (curve->power - best->power), 2));
        }
    }
    const double width = sqrt(squared_widths / weights);
    return (estimate){best->power, best->power - width, best->power + width};
}

static void add_bends(arena *memory, const observations *seen, const shape *best, growth_fit *fit) {
    if (best->has_overhead) {
        const double size = exp((log(best->overhead) - best->log_coefficient) / best->power);
        PUSH(memory, fit->bends, (bend){BEND_OVERHEAD, size, best->overhead});
    }
    if (best->first > 0) {

        PUSH(memory, fit->bends,
             (bend){BEND_SLOPE, fit->points.items[best->first].size, left_out_slope(seen, best)});
    }
    if (best->step_first < best->step_end) {
        PUSH(memory, fit->bends,
             (bend){best->step_end == seen->points.count ? BEND_STEP : BEND_ODD_SIZE,
                    fit->points.items[best->step_first].size, exp(best->log_factor)});
    }
}

static int by_squares(const void *first, const void *second) {
    const shape *a = first;
    const shape *b = second;
    return (a->squares > b->squares) - (a->squares < b->squares);
}

/* Tries whole and half powers with up to two logarithms; if none fits, the model is n^exponent. */
static void add_models(arena *memory, const observations *seen, const shape *best, double variance,
                       growth_fit *fit) {
    shape_list forms = {0};
    for (int halves = -2; halves <= 1; halves++) {
        for (int logs = 0; logs <= MOST_LOGS; logs++) {
            shape form = *best;
            form.fixed_power = true;
            form.power = fabs((round(2 * best->power) + halves) / 2);
            form.logs = logs;
            if (round(2 * best->power) + halves >= 0 &&
                shape_fit(seen->points.items, seen->points.count, &form) &&
                form.squares <= best->squares + rival_margin * variance) {
                PUSH(memory, forms, form);
            }
        }
    }
    if (forms.count == 0) {
        PUSH(memory, forms, *best);
    }
    qsort(forms.items, forms.count, sizeof *forms.items, by_squares);
    for (size_t i = 0; i < forms.count; i++) {
        const shape *form = &forms.items[i];
        PUSH(memory, fit->models,
             (growth_model){exp(form->log_coefficient), form->power, form->logs});
    }
}

static growth_fit fit_costs(arena *memory, const series *measured, measure on, sample_cost *read) {
    growth_fit fit = {.on = on};
    const observations seen = observe(memory, measured, read, &fit);
    if (seen.points.count < FEWEST_SIZES) {
        fit.obstacle = obstacle(memory, measured, &fit);
        return fit;
    }
    arena scratch = {0};
    const shape_list shapes = fit_shapes(&scratch, &seen);
    const double variance = common_variance(&seen, shapes);
    const shape *best = shapes.items;
    for (size_t i = 1; i < shapes.count; i++) {
        best = score(&shapes.items[i], variance) < score(best, variance) ? &shapes.items[i] : best;
    }
    if (best) {
        fit.first_used = best->first;
        fit.exponent = exponent_over_shapes(&seen, shapes, best, variance);
        fit.coefficient = exp(best->log_coefficient);
        fit.log_slope = fmax(best->log_slope, 0);
        add_bends(memory, &seen, best, &fit);
        add_models(memory, &seen, best, variance, &fit);
    } else {
        fit.obstacle = "the sizes are all but equal; measure sizes that double";
    }
    arena_free(&scratch);
    return fit;
}

growth_fit fit_series(arena *memory, const series *measured, measure on) {
    return fit_costs(memory, measured, on, cost_on(on));
}

growth_fit fit_cpu_time(arena *memory, const series *measured) {
    return fit_costs(memory, measured, MEASURE_TIME, cost_in_cpu_time);
}

const bend *fit_bend(const growth_fit *fit, bend_kind kind) {
    for (size_t i = 0; i < fit->bends.count; i++) {
        if (fit->bends.items[i].kind == kind) {
            return &fit->bends.items[i];
        }
    }
    return NULL;
}

double fit_cost_at(const growth_fit *fit, double size) {
    const bend *overhead = fit_bend(fit, BEND_OVERHEAD);
    const bend *step = fit_bend(fit, BEND_STEP);
    const double cost = fit->coefficient * pow(size, fit->exponent.middle) *
                            (step && size >= step->size ? step->amount : 1) +
                        (overhead ? overhead->amount : 0);
    return size < fit->points.items[fit->first_used].size ? NAN : cost;
}
