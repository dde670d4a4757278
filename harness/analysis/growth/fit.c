#include "harness/analysis/growth/fit.h"

#include "harness/analysis/growth/choice.h"
#include "harness/analysis/growth/claim.h"
#include "harness/analysis/growth/slopes.h"

#include <math.h>

enum { FEWEST_SIZES = 3, MOST_LOGS = 2 };

/* Models within this much chi-squared of the best cannot be told from it: 95% for two parameters.
 */
static const double rival_margin = 6;

/* An interval that would cover both n and n^2 says nothing, so a scatter that wide is no curve. */
static const double widest_interval = 1;

static const char *lack_of_sizes(arena *memory, const series *measured, const growth_fit *fit) {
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
        return good == 0 ? "no size has a good sample"
                         : "the benchmark has no size; name one with --size";
    }
    if (zero > 0 && !measure_is_time(fit->on)) {
        return fit->on == MEASURE_WORK
                   ? "there are no work counts to fit"
                   : "there are no instruction counts to fit; run with --instructions";
    }
    if (zero > 0) {
        return arena_format(memory,
                            "the time is zero at %zu of %zu sizes, which leaves too few to fit; "
                            "time more iterations, or larger sizes",
                            zero, good);
    }
    if (fit->startup > 0 && good >= FEWEST_SIZES) {
        return "the program's start-up hides its growth; measure larger sizes";
    }
    return arena_format(memory, "%s, and a fit needs %d different sizes; measure more",
                        fit->points.count == 1 ? "all good samples are of one size"
                                               : "there are too few sizes",
                        FEWEST_SIZES);
}

static cost_point last_point(const growth_fit *fit) {
    return fit->points.items[fit->points.count - 1];
}

static log_points in_logarithms(arena *memory, const growth_fit *fit) {
    log_point *all = ARENA_NEW(memory, log_point, fit->points.count);
    for (size_t i = 0; i < fit->points.count; i++) {
        const cost_point at = fit->points.items[i];
        all[i] = (log_point){log(at.size / last_point(fit).size), log(claim_logarithm(at.size)),
                             log(at.cost), 1 / at.variance};
    }
    return (log_points){all, fit->points.count};
}

static growth_model term_of(const growth_fit *fit, double log_cost, double power, double logs) {
    return (growth_model){exp(log_cost - power * log(last_point(fit).size)), power, logs};
}

/* Also finds the slope of a logarithm, over the sizes at which the leading term rules. */
static void add_terms(arena *memory, const shape *best, growth_fit *fit) {
    const double last = last_point(fit).size;
    double from = fit->points.items[best->first].size;
    fit->leading = term_of(fit, best->log_coefficient, best->power, 0);
    if (best->has_lower_term) {
        fit->lower = term_of(fit, best->log_lower_coefficient, best->lower_power, 0);
        const double level = last * exp((best->log_lower_coefficient - best->log_coefficient) /
                                        (best->power - best->lower_power));
        PUSH(memory, fit->bends,
             best->lower_power == 0 ? (bend){BEND_OVERHEAD, level, fit->lower.coefficient}
                                    : (bend){BEND_TERM, level, best->lower_power});
        from = fmax(from, fmin(level, last / 2));
    }
    fit->log_slope = log(claim_logarithm(last) / claim_logarithm(from)) / log(last / from);
}

static void add_bends(arena *memory, const shape *best, growth_fit *fit) {
    const cost_point *points = fit->points.items;
    if (best->first > 0) {
        PUSH(memory, fit->bends,
             (bend){BEND_SLOPE, points[best->first].size,
                    slope_between(points[0], points[best->first], 0).middle});
    }
    if (shape_has_step(best)) {
        PUSH(memory, fit->bends,
             (bend){best->step_end == fit->points.count ? BEND_STEP : BEND_ODD_SIZE,
                    points[best->step_first].size, exp(best->log_factor)});
    }
}

static int by_squares(const void *first, const void *second) {
    const shape *a = first;
    const shape *b = second;
    return (a->squares > b->squares) - (a->squares < b->squares);
}

/* Tries whole and half powers with up to two logarithms; if none fits, the model is n^exponent. */
static void add_models(arena *memory, log_points points, const shape_choice *chosen,
                       growth_fit *fit) {
    const shape *best = &chosen->best;
    LIST(shape) forms = {0};
    for (int halves = -2; halves <= 1; halves++) {
        for (int logs = 0; logs <= MOST_LOGS; logs++) {
            shape form = *best;
            form.fixed_power = true;
            form.power = (round(2 * best->power) + halves) / 2 + 0.0;
            form.logs = logs;
            if (form.power >= form.lower_power && shape_fit(points, &form) &&
                form.squares <= best->squares + rival_margin * chosen->scale) {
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
        PUSH(memory, fit->models, term_of(fit, form->log_coefficient, form->power, form->logs));
    }
}

/* A jump stands four standard errors and half a power above both the exponent and a later slope. */
static void mark_jumps(const series *measured, cache_levels caches, growth_fit *fit) {
    double lowest_later = INFINITY;
    for (size_t i = fit->slopes.count; i-- > 0;) {
        neighbour_slope *each = &fit->slopes.items[i];
        const double height = each->slope.middle - fmax(fit->exponent.middle, lowest_later);
        each->jump = height > fmax(0.5, each->slope.high - each->slope.low);
        if (each->jump && measure_is_time(fit->on)) {
            each->cache = cache_outgrown(caches, measured, each->from, each->to);
        }
        lowest_later = fmin(lowest_later, each->slope.middle);
    }
}

/* Without the memory to go by, caches are suspected unless one power fits all sizes but the last.
 */
static bool may_be_cached(const series *measured, cache_levels caches, const shape_choice *chosen,
                          const growth_fit *fit) {
    if (caches_are_known(caches, measured)) {
        const size_t first = point_below(fit->points, fit->points.count - 1, LASTING_SPAN);
        return cache_outgrown(caches, measured, fit->points.items[first].size,
                              last_point(fit).size);
    }
    const shape *best = &chosen->best;
    return !chosen->fits || best->first > 0 || best->lower_power > 0 ||
           (shape_has_step(best) && best->step_first + 1 < fit->points.count);
}

static void describe(arena *memory, const series *measured, const observations *seen,
                     fit_conditions given, growth_fit *fit) {
    const log_points points = in_logarithms(memory, fit);
    shape_choice chosen;
    if (!shape_choose(points, seen, given.risk, &chosen)) {
        fit->obstacle = "the sizes are all but equal; measure sizes that double";
        return;
    }
    fit->rough = !chosen.fits;
    if (fit->rough && chosen.own_width > widest_interval && !chosen.best.has_lower_term) {
        fit->obstacle = last_point(fit).size < 2 * fit->points.items->size
                            ? "the sizes are too close; measure sizes that double"
                            : "no curve fits: the sizes scatter more than their samples do";
        return;
    }
    fit->first_used = chosen.best.first;
    fit->exponent = chosen.exponent;
    fit->threaded = measured->key->threads > 1;
    fit->cached = measure_is_time(fit->on) && may_be_cached(measured, given.caches, &chosen, fit);
    add_terms(memory, &chosen.best, fit);
    add_bends(memory, &chosen.best, fit);
    add_models(memory, points, &chosen, fit);
    mark_jumps(measured, given.caches, fit);
}

growth_fit fit_series_under(arena *memory, const series *measured, measure on,
                            fit_conditions given) {
    const observations seen = observe(memory, measured, on);
    growth_fit fit = {
        .on = on, .points = seen.points, .startup = seen.startup, .noisy = seen.noisy};
    for (size_t i = 1; i < fit.points.count; i++) {
        const cost_point from = fit.points.items[i - 1];
        const cost_point to = fit.points.items[i];
        PUSH(memory, fit.slopes,
             (neighbour_slope){from.size, to.size, slope_between(from, to, 0), false, NULL});
    }
    if (fit.points.count < FEWEST_SIZES) {
        fit.obstacle = lack_of_sizes(memory, measured, &fit);
    } else {
        describe(memory, measured, &seen, given, &fit);
    }
    return fit;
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
    const bend *step = fit_bend(fit, BEND_STEP);
    const double terms = fit->leading.coefficient * pow(size, fit->leading.power) +
                         fit->lower.coefficient * pow(size, fit->lower.power);
    return size < fit->points.items[fit->first_used].size
               ? NAN
               : fit->startup + terms * (step && size >= step->size ? step->amount : 1);
}
