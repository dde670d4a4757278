/* Fits each shape that a real curve may have. The least chi-squared wins, once a price is paid for
 * each freedom; the interval covers the shapes that come near it too (a profile likelihood). */
#include "harness/analysis/growth/choice.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

enum { MOST_BEND_PLACES = 16, HIGHEST_LOWER_POWER = 2 };

/* Noise takes 12 off chi-squared once in 2,000 tries, and a series offers some 40 places to bend.
 * A size that is left out must be two standard deviations off. */
static const double bend_price = 12, left_out_price = 4;

/* The largest size is where a machine slows first, so that one place pays for one try in 100. */
static const double slow_end_price = 6.6;

/* Scatter that noise would give less often than this is put down to the curve. */
static const double least_chance_of_scatter = 0.005;

/* Terms nearer than half a power are one term with a logarithm, and a term more than two powers
 * above the other is a step. Both have a quarter's grace. */
static const double least_gap = 0.25, widest_gap = 2.25;

typedef LIST(shape) shape_list;

typedef struct search {
    log_points points;
    const observations *seen;
    size_t least_freedom; /* that a bend must leave, or it could fit anything */
    double scale, margin;
    shape_list shapes;
    size_t best;
} search;

/* How many times their variance the points lie off the line between their neighbours. The median
 * passes over a bend or two, so that a rough curve cannot be taken for a smooth one with bends. */
static double roughness(arena *memory, log_points points) {
    number_list offsets = {0};
    for (const log_point *at = points.items + 1; at + 1 < points.items + points.count; at++) {
        const double share = (at->size - at[-1].size) / (at[1].size - at[-1].size);
        const double variance =
            1 / at->weight + pow(1 - share, 2) / at[-1].weight + pow(share, 2) / at[1].weight;
        const double offset = at->cost - (1 - share) * at[-1].cost - share * at[1].cost;
        PUSH(memory, offsets, offset * offset / variance);
    }
    const double median_square_of_normal = 0.455;
    return median_of(memory, offsets.items, offsets.count) / median_square_of_normal;
}

/* Noise that was read from a few repeats is itself uncertain, which Fisher's test allows for. */
static bool noise_explains(const observations *seen, const shape *curve) {
    const double freedom = (double)curve->freedom;
    const double chance = seen->noisy ? gsl_cdf_fdist_Q(curve->squares / freedom, freedom,
                                                        fmax((double)seen->repeats, 1))
                                      : gsl_cdf_chisq_Q(curve->squares, freedom);
    return chance > least_chance_of_scatter;
}

static double price(const search *state, const shape *curve) {
    const bool slow_end = state->seen->timed && curve->step_first + 1 == state->points.count &&
                          curve->log_factor >= 0;
    const double step_price = slow_end ? slow_end_price : bend_price;
    return (curve->has_lower_term + (curve->first > 0)) * bend_price +
           shape_has_step(curve) * step_price + (double)curve->first * left_out_price;
}

static double score(const search *state, const shape *curve) {
    return curve->squares / state->scale + price(state, curve);
}

/* Whether it steps down, or its last slope is three standard errors too low, as after a jump. */
static bool falls_back(log_points points, const shape *curve) {
    const size_t last = points.count - 1;
    return curve->log_factor < 0 ||
           shape_residual(points, curve, last - 1) - shape_residual(points, curve, last) >
               3 * sqrt(1 / points.items[last - 1].weight + 1 / points.items[last].weight);
}

/* A leading term must show, by
 * four standard deviations, before the last size: one slow size is no new term. And it must stay.
 */
static bool is_credible(const search *state, const shape *curve) {
    const log_point before_last = state->points.items[state->points.count - 2];
    const double gap = curve->power - curve->lower_power;
    if (curve->freedom < state->least_freedom || !curve->has_lower_term) {
        return curve->freedom >= state->least_freedom;
    }
    return gap > least_gap &&
           -log1p(-shape_share(curve, before_last)) > 4 / sqrt(before_last.weight) &&
           (curve->lower_power == 0 || (gap < widest_gap && !falls_back(state->points, curve)));
}

static void try_shape(arena *memory, shape curve, search *state) {
    const double least = score(state, &state->shapes.items[state->best]);
    const double cost = price(state, &curve);
    if (cost > 0 && cost < least + state->margin && shape_fit(state->points, &curve) &&
        is_credible(state, &curve)) {
        state->best = score(state, &curve) < least ? state->shapes.count : state->best;
        PUSH(memory, state->shapes, curve);
    }
}

static void try_terms(arena *memory, shape curve, search *state) {
    try_shape(memory, curve, state);
    curve.has_lower_term = true;
    for (int power = 0; power <= HIGHEST_LOWER_POWER; power++) {
        curve.lower_power = power;
        try_shape(memory, curve, state);
    }
}

/* The cheap shapes come first, so that most of the dear ones need no fit. */
static void try_shapes(arena *memory, search *state) {
    const size_t count = state->points.count;
    const size_t stride = (count + MOST_BEND_PLACES - 1) / MOST_BEND_PLACES;
    for (size_t first = 0; first < count; first += stride) {
        try_terms(memory, (shape){.first = first}, state);
    }
    for (size_t first = 0; first < count; first += stride) {
        for (size_t back = 1; first + back + 1 < count; back += stride) {
            const size_t at = count - back;
            try_terms(memory, (shape){.first = first, .step_first = at, .step_end = count}, state);
            if (back > 1) {
                try_terms(memory, (shape){.first = first, .step_first = at, .step_end = at + 1},
                          state);
            }
        }
    }
}

static double scale_of(const search *state, const shape *curve) {
    return fmax(state->scale, curve->squares / (double)curve->freedom);
}

static bool leading_term_rules(const search *state, const shape *curve) {
    return shape_share(curve, state->points.items[state->points.count - 1]) >= 0.5;
}

/* Student's interval, narrowed to `reach` of its width. Under two terms the slope still climbs, so
 * it runs from the slope at the largest size to the leading power; but a fixed cost is no growth,
 * once the other term rules. */
static estimate exponent_of(const search *state, const shape *curve, double risk, double reach) {
    const observations *seen = state->seen;
    const bool by_noise = seen->noisy && noise_explains(seen, curve);
    const double freedom = (double)(curve->freedom + (by_noise ? seen->repeats : 0));
    const double width =
        reach * gsl_cdf_tdist_Qinv(risk / 2, freedom) * sqrt(by_noise ? 1 : scale_of(state, curve));
    const bool rules = leading_term_rules(state, curve);
    const double low = curve->power - width * sqrt(curve->power_variance);
    return (estimate){
        rules ? curve->power : curve->slope,
        rules && curve->lower_power == 0 ? low : curve->slope - width * sqrt(curve->slope_variance),
        2 * curve->power - low};
}

/* A term that does not yet rule can always be imagined, and counts only if it wins. */
static estimate exponent_over_shapes(const search *state, double risk) {
    const shape *best = &state->shapes.items[state->best];
    estimate exponent = exponent_of(state, best, risk, 1);
    for (size_t i = 0; i < state->shapes.count; i++) {
        const shape *rival = &state->shapes.items[i];
        const double behind = (score(state, rival) - score(state, best)) / state->margin;
        if (behind < 1 && leading_term_rules(state, rival)) {
            const estimate other = exponent_of(state, rival, risk, sqrt(1 - behind));
            exponent.low = fmin(exponent.low, other.low);
            exponent.high = fmax(exponent.high, other.high);
        }
    }
    return exponent;
}

bool shape_choose(log_points points, const observations *seen, double risk, shape_choice *chosen) {
    shape plain = {0};
    if (!shape_fit(points, &plain)) {
        return false;
    }
    arena scratch = {0};
    /* A shape that fits within the noise, with freedom to spare, is no accident. Failing that, the
     * shapes are scored against the roughness of the curve. */
    search state = {points, seen, 3, 1, gsl_cdf_chisq_Qinv(risk, 1), {0}, 0};
    PUSH(&scratch, state.shapes, plain);
    try_shapes(&scratch, &state);
    if (!noise_explains(seen, &state.shapes.items[state.best])) {
        const double scatter = plain.squares / (double)plain.freedom;
        state.scale = fmax(1, fmin(roughness(&scratch, points), scatter));
        state.least_freedom = 2;
        state.shapes.count = 1;
        state.best = 0;
        try_shapes(&scratch, &state);
    }
    const shape *best = &state.shapes.items[state.best];
    const estimate own = exponent_of(&state, best, risk, 1);
    *chosen = (shape_choice){*best, exponent_over_shapes(&state, risk), own.high - own.low,
                             scale_of(&state, best), noise_explains(seen, best)};
    arena_free(&scratch);
    return true;
}
