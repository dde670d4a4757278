/* The rules of docs/statistics.md. A claim is an upper bound, a lower bound or both, and each bound
 * is weighed against the next half power beyond it: it is kept if the exponent is near the
 * claim and the interval leaves that half power out, and broken if the whole interval is nearer to
 * the half power, and further off than the machine could have bent it. */
#include "harness/analysis/growth/standing.h"

#include "harness/analysis/growth/slopes.h"

#include <math.h>

static const double half_power = 0.5;

/* An exponent is near a claim up to this share of the way to the next half power. That is 0.2, or
 * two logarithms at the usual sizes, and leaves a gap before the way's middle, where refuting
 * begins. */
static const double near = 0.4;

/* Over the sizes fitted, the cost of a unit of work may drift: up by the step between two caches,
 * or by terms of lower order in a count; down as barriers and half-filled vectors come to matter
 * less. */
static const double time_drift_up = 4, count_drift_up = 2, drift_down = 8;

/* No program of the calibration kept up this much more than its power for four doublings. */
static const double steepest_drift = 2.0 / 3;

/* Fixed costs may be all that shows of a flat curve until the sizes span this much, and of a
 * threaded one below this time. */
static const double telling_span = 500, threaded_seconds = 0.1;

/* Exponents: what the data allow, and what the claim does. */
typedef struct slope_view {
    double middle, floor, ceiling; /* the interval, widened to the slopes at the largest sizes */
    double power, flattest, steepest;
    double span; /* of the sizes fitted */
} slope_view;

static slope_view view_of(const growth_fit *fit, const claim *stated) {
    const double overhead = fit->lower.power == 0 ? fit->lower.coefficient : 0;
    /* Counts have no caches, and need only two doublings to tell growth from a step. */
    const double lasting = measure_is_time(fit->on) ? LASTING_SPAN : 4;
    const double last = fit->points.items[fit->points.count - 1].size;
    const double inner = stated->inner_logs / log(fmax(claim_logarithm(last), 2));
    /* Until a second term has ruled for two doublings, its power is not known to be a half one. */
    const bend *term = fit_bend(fit, BEND_TERM);
    const double bound_for = term && 4 * term->size > last ? term->amount + 1 : -INFINITY;
    return (slope_view){
        .middle = fit->exponent.middle,
        .floor = fmin(fit->exponent.low, slope_that_stays(fit->points, lasting, overhead)),
        .ceiling = fmax(fmax(fit->exponent.high, slope_at_end(fit->points)), bound_for),
        .power = stated->power,
        .flattest = stated->power + (stated->fewest_logs + inner) * fit->log_slope,
        .steepest = stated->power + (stated->most_logs + inner) * fit->log_slope,
        .span = last / fit->points.items[fit->first_used].size};
}

static double drift_slope(slope_view view, double factor) {
    return log(factor) / log(view.span);
}

/* A wide interval wants more samples if noise made it wide, and otherwise larger sizes. */
static standing unsure(const growth_fit *fit, const char *cause) {
    const bool wide = fit->exponent.high - fit->exponent.low > half_power / 2;
    if (fit_bend(fit, BEND_TERM)) {
        return (standing){STANDS_UNSURE, "the slope is still climbing", REMEDY_SIZES};
    }
    return wide ? (standing){STANDS_UNSURE, "the interval is too wide",
                             fit->noisy ? REMEDY_ROUNDS : REMEDY_SIZES}
                : (standing){STANDS_UNSURE, cause, REMEDY_SIZES};
}

static standing weigh_upper_bound(const growth_fit *fit, slope_view view) {
    const double next = view.power + half_power;
    const double midway = fmax((view.steepest + next) / 2, view.steepest);
    const bool is_near = view.middle <= view.steepest + near * fmax(next - view.steepest, 0);
    if (is_near && view.ceiling < next) {
        return (standing){.stands = STANDS_WITHIN};
    }
    const double drift = measure_is_time(fit->on) ? time_drift_up : count_drift_up;
    const double reach = fit->cached ? INFINITY : view.steepest + drift_slope(view, drift);
    if (view.floor > fmax(midway, fmin(reach, view.power + steepest_drift))) {
        return (standing){.stands = STANDS_ABOVE};
    }
    return unsure(fit, is_near ? "the growth steepens at the largest sizes"
                       : view.middle <= midway
                           ? "the exponent is at the edge of what the claim allows"
                       : view.floor <= midway     ? "the growth is steep, but does not stay so"
                       : measure_is_time(fit->on) ? "caches could explain growth this steep"
                                                  : "the growth is only a little too steep");
}

static standing weigh_lower_bound(const growth_fit *fit, slope_view view) {
    const double next = view.power - half_power;
    const double flattest = fmin(view.flattest, view.power);
    const double midway = (flattest + next) / 2;
    const bool is_near = view.middle >= flattest - near * fmax(flattest - next, 0);
    /* Caches must not lift the whole power below to this one. */
    const double least = fit->cached ? view.power - 1 + steepest_drift : next;
    if (is_near && view.floor > least) {
        return (standing){.stands = STANDS_WITHIN};
    }
    const double reach = view.power - fmin(drift_slope(view, drift_down), steepest_drift);
    if (view.ceiling >= fmin(midway, reach)) {
        return unsure(fit, is_near ? "the growth has not been this steep for long"
                                   : "a term of lower order may still rule");
    }
    const double seconds = fit->points.items[fit->points.count - 1].cost;
    if (measure_is_time(fit->on) && ((view.middle < steepest_drift && view.span < telling_span) ||
                                     (fit->threaded && seconds < threaded_seconds))) {
        return (standing){STANDS_UNSURE,
                          "fixed costs, such as starting threads, may hide the growth",
                          REMEDY_SIZES};
    }
    return (standing){.stands = STANDS_BELOW};
}

/* Subquadratic and its like: kept by the half power below, broken by reaching the power itself. */
static standing weigh_strict_bound(const growth_fit *fit, slope_view view) {
    if (view.middle <= view.power - half_power / 2 && view.ceiling < view.power - fit->log_slope) {
        return (standing){.stands = STANDS_WITHIN};
    }
    return view.floor > view.power - half_power / 2 &&
                   view.ceiling > view.power - fit->log_slope / 2
               ? (standing){.stands = STANDS_ABOVE}
               : unsure(fit, "the exponent is too near the power that it must stay below");
}

/* A term of lower order dilutes a logarithm: a search tree's shows at a fifth of its strength. So a
 * tenth of one counts as present, and it takes half of one too many to refute. */
static const double faintest_logarithm = 0.1;

/* Instructions are exact enough to count logarithms. */
static standing count_logarithms(const growth_fit *fit, const claim *stated, slope_view view) {
    const double fewest = (view.flattest - view.power) / fit->log_slope;
    const double most = (view.steepest - view.power) / fit->log_slope;
    const double low = (view.floor - view.power) / fit->log_slope;
    const double high = (view.ceiling - view.power) / fit->log_slope;
    const double needed = (fewest > 0 ? fmax(fewest - 1, 0) : fewest - 1) + faintest_logarithm;
    const bool above = !stated->lower_bound;
    const bool below = !stated->upper_bound && fewest != 0;
    if (above && low > most + 0.5) {
        return (standing){STANDS_ABOVE, "by a logarithm", REMEDY_NONE};
    }
    if (below && high < needed) {
        return (standing){STANDS_BELOW, "by a logarithm", REMEDY_NONE};
    }
    if (above && low > most + faintest_logarithm + fabs(most) / 4) {
        return (standing){STANDS_DOUBTFUL, "the instructions show part of a further logarithm",
                          REMEDY_SIZES};
    }
    if ((above && high >= most + 1) || (below && low < needed)) {
        return (standing){STANDS_UNSURE, "the power fits, but the logarithms are unclear",
                          fit->noisy ? REMEDY_ROUNDS : REMEDY_SIZES};
    }
    return (standing){.stands = STANDS_WITHIN};
}

/* Time and own counts cannot refute for a logarithm, but support no claim that they miss by most of
 * one. Caches add as much to any time, so time is held only to logarithms that are spelt out. */
static bool misses_logarithms(const growth_fit *fit, const claim *stated, slope_view view) {
    const double most_of_one = 2 * fit->log_slope / 3;
    const bool spelt_out = view.flattest != view.power && !stated->upper_bound;
    const bool above = !stated->lower_bound && stated->fewest_logs == stated->most_logs &&
                       (spelt_out || fit->on == MEASURE_WORK);
    return (spelt_out && view.ceiling < view.flattest - most_of_one) ||
           (above && view.floor > view.steepest + most_of_one);
}

static standing weigh_logarithms(const growth_fit *fit, const claim *stated, slope_view view) {
    if (fit->on == MEASURE_INSTRUCTIONS) {
        return count_logarithms(fit, stated, view);
    }
    return misses_logarithms(fit, stated, view)
               ? (standing){STANDS_UNSURE,
                            "the power fits, but the logarithmic factor seems to be another",
                            REMEDY_SIZES}
               : (standing){.stands = STANDS_WITHIN};
}

/* Far from tight: the claim that the bound is met would be a half power off. */
static const char *slack_of(const claim *stated, slope_view view) {
    const bool loose =
        stated->upper_bound
            ? view.ceiling < view.power - half_power / 2 && view.middle < view.power - 0.4
            : view.floor > view.steepest + half_power / 2 && view.middle > view.steepest + 0.4;
    return loose ? "the bound is far from tight" : NULL;
}

standing standing_of(const growth_fit *fit, const claim *stated) {
    if (fit->obstacle) {
        return (standing){STANDS_UNSURE, fit->obstacle,
                          fit->rough && fit->noisy ? REMEDY_ROUNDS : REMEDY_SIZES};
    }
    const slope_view view = view_of(fit, stated);
    /* Three sizes leave one degree of freedom, and need a span that no bend could fill. */
    if (view.span < (fit->points.count - fit->first_used > 3 ? 4 : 50)) {
        return (standing){STANDS_UNSURE, "the sizes are too few or too close", REMEDY_SIZES};
    }
    if (stated->strict) {
        return weigh_strict_bound(fit, view);
    }
    const standing kept = {.stands = STANDS_WITHIN};
    const standing upper = stated->lower_bound ? kept : weigh_upper_bound(fit, view);
    const standing lower = stated->upper_bound ? kept : weigh_lower_bound(fit, view);
    if (upper.stands != STANDS_WITHIN || lower.stands != STANDS_WITHIN) {
        return upper.stands == STANDS_WITHIN || lower.stands == STANDS_BELOW ? lower : upper;
    }
    standing found = weigh_logarithms(fit, stated, view);
    if (found.stands == STANDS_WITHIN && (stated->upper_bound || stated->lower_bound)) {
        found.remark = slack_of(stated, view);
    }
    return found;
}
