/* A claim holds if the whole interval lies near its exponent, and is refuted if the whole interval
 * lies further off than the machine could have bent it. Between the two there is no verdict. */
#include "harness/analysis/growth/standing.h"

#include <math.h>

/* The cost of a unit of work may drift by `factor` over the sizes fitted, which changes the
 * exponent by less the wider they range, and is never granted more than `most`. */
typedef struct drift {
    double factor, most;
} drift;

/* Caches make time dearer as n grows; start-up, barriers and half-filled vectors make it cheaper.
 * Counts drift only by their terms of lower order. */
static const drift upward[] = {[MEASURE_TIME] = {3, 0.4}, [MEASURE_WORK] = {2, 0.35}};
static const drift downward[] = {[MEASURE_TIME] = {8, 0.7}, [MEASURE_WORK] = {6, 0.55}};

static const double near_power = 0.2, near_logs = 0.12, most_per_log = 0.225;
static const double suspect_excess = 0.4, gross_excess = 0.45;
static const double largest_last_step = 2.5;

/* Below this, starting and joining threads may be most of a call. */
static const double threaded_seconds = 0.1;

/* Exponents: a claim holds from `low` to `high`, and is refuted beyond `floor` and `ceiling`. */
typedef struct zones {
    double floor, low, steepest, high, ceiling;
} zones;

static cost_point last_point(const growth_fit *fit) {
    return fit->points.items[fit->points.count - 1];
}

static double span(const growth_fit *fit) {
    return last_point(fit).size / fit->points.items[fit->first_used].size;
}

static double allowance(const growth_fit *fit, drift granted) {
    return fmin(granted.most, log(granted.factor) / log(span(fit)));
}

static zones zones_of(const growth_fit *fit, const claim *stated) {
    const double power = stated->power;
    zones edges = {.steepest = power + stated->most_logs * fit->log_slope};
    edges.low = stated->upper_bound ? -INFINITY : power - near_power;
    edges.high = fmin(fmax(power + near_power, edges.steepest + near_logs),
                      power + most_per_log * fmax(stated->most_logs, 2));
    edges.floor = fmin(edges.low, power - allowance(fit, downward[fit->on]));
    edges.ceiling = fmax(edges.high, edges.steepest + allowance(fit, upward[fit->on]));
    return edges;
}

/* From the two medians alone. */
static double slope_between(const growth_fit *fit, size_t first, size_t last, double overhead) {
    const cost_point from = fit->points.items[first];
    const cost_point to = fit->points.items[last];
    return log((to.cost - overhead) / (from.cost - overhead)) / log(to.size / from.size);
}

/* Over the upper half of the sizes used. */
static double final_slope(const growth_fit *fit, double overhead) {
    const size_t last = fit->points.count - 1;
    return slope_between(fit, (fit->first_used + last) / 2, last, overhead);
}

/* NULL unless the largest size alone stands off the curve. */
static const bend *last_step(const growth_fit *fit) {
    const bend *step = fit_bend(fit, BEND_STEP);
    return step && step->size == last_point(fit).size ? step : NULL;
}

static double overhead_of(const growth_fit *fit) {
    const bend *overhead = fit_bend(fit, BEND_OVERHEAD);
    return overhead ? overhead->amount : 0;
}

/* By what factor the cost outgrew n^power log^logs n, from the smallest size to the largest. */
static double outgrowth(const growth_fit *fit, double power, double logs) {
    const cost_point first = fit->points.items[0];
    const cost_point last = last_point(fit);
    const double first_cost = overhead_of(fit) > 0
                                  ? fit->coefficient * pow(first.size, fit->exponent.middle)
                                  : first.cost;
    return last.cost / first_cost / pow(last.size / first.size, power) /
           pow(claim_logarithm(last.size) / claim_logarithm(first.size), logs);
}

static standing unsure(arena *memory, const growth_fit *fit, const char *cause, double further) {
    return (standing){.doubt = arena_format(memory, "%s; sizes up to %.0f should settle it", cause,
                                            further * last_point(fit).size)};
}

static standing weigh_excess(arena *memory, const growth_fit *fit, const claim *stated,
                             zones edges) {

    const bool whole_range = fit->first_used == 0;
    if (!(final_slope(fit, overhead_of(fit)) > edges.high)) {
        return unsure(memory, fit, "the growth is steep, but flattens at the largest sizes", 8);
    }
    if (outgrowth(fit, stated->power, stated->most_logs) < (whole_range ? 1.5 : 8)) {
        return unsure(memory, fit, "the growth is steep over part of the sizes only", 8);
    }
    const double logs = fmax(stated->most_logs, 2);
    return (standing){.stands = STANDS_ABOVE,
                      .gross = fit->exponent.low >
                                   stated->power + logs * fit->log_slope + gross_excess &&
                               outgrowth(fit, stated->power, logs) >= (whole_range ? 4.5 : 20)};
}

/* Whether the curve turns up at its end, as when the claimed term is only just overtaking one of
 * lower order. A long series can spare its last size, which may just be slow. */
static bool turns_up(const growth_fit *fit, const claim *stated) {
    const size_t last = fit->points.count - 1 - (fit->points.count > 9);
    const double early =
        overhead_of(fit) > 0 ? fit->exponent.middle : slope_between(fit, 0, last / 2, 0);
    const double late = slope_between(fit, last - 2, last, 0);
    const bool arrives =
        !last_step(fit) &&
        slope_between(fit, fit->points.count - 3, fit->points.count - 1, 0) > stated->power - 0.25;
    return arrives || (late > early + 0.18 && late > stated->power - 0.75);
}

static standing weigh_shortfall(arena *memory, const growth_fit *fit, const claim *stated,
                                zones edges, bool threaded) {
    const double slope = final_slope(fit, 0);
    const bool timed = fit->on == MEASURE_TIME;
    if (timed &&
        ((slope < 0.7 && span(fit) < 500) ||
         (threaded && (last_point(fit).cost < threaded_seconds || slope > stated->power - 0.8)))) {
        return unsure(memory, fit, "fixed costs, such as starting threads, may hide the growth",
                      16);
    }
    return slope < edges.floor && !turns_up(fit, stated)
               ? (standing){.stands = STANDS_BELOW}
               : unsure(memory, fit, "the growth is slow, but steepens at the largest sizes", 8);
}

static const char *doubt_of_width(arena *memory, const growth_fit *fit) {
    return arena_format(memory,
                        "the interval is too wide; more samples%s, or sizes up to %.0f, should "
                        "settle it",
                        fit->on == MEASURE_TIME ? " on a quieter machine" : " between these sizes",
                        8 * last_point(fit).size);
}

/* Whether the whole interval is most of a logarithm away from the claim. Time alone is not trusted
 * to show that, unless the claim itself spells out its logarithms. */
static bool misses_logarithms(const growth_fit *fit, const claim *stated) {
    const bool spelt_out = stated->fewest_logs > 0 && !stated->upper_bound;
    const double above = (fit->exponent.low - stated->power) / fit->log_slope - stated->most_logs;
    const double below =
        stated->fewest_logs - (fit->exponent.high - stated->power) / fit->log_slope;
    return (spelt_out && below > 0.4) || (above > 0.6 && stated->fewest_logs == stated->most_logs &&
                                          (spelt_out || fit->on == MEASURE_WORK));
}

/* Counts have no noise: where no one curve fits them, they may still stay within the claim over all
 * the sizes, over the upper half, and over the last three. */
static bool counts_stay_within(const growth_fit *fit, zones edges) {
    const size_t last = fit->points.count - 1;
    const double slopes[] = {slope_between(fit, last / 2, last, 0),
                             slope_between(fit, last - 2, last, 0)};
    return fit->on == MEASURE_WORK && last >= 4 && slope_between(fit, 0, last, 0) <= edges.high &&
           fmin(slopes[0], slopes[1]) >= edges.low && fmax(slopes[0], slopes[1]) <= edges.high;
}

static standing weigh_interval(arena *memory, const growth_fit *fit, const claim *stated,
                               bool threaded) {
    const zones edges = zones_of(fit, stated);
    const estimate exponent = fit->exponent;
    if (exponent.low > edges.ceiling) {
        return weigh_excess(memory, fit, stated, edges);
    }
    if (exponent.high < edges.floor) {
        return weigh_shortfall(memory, fit, stated, edges, threaded);
    }
    if ((exponent.low >= edges.low && exponent.high <= edges.high) ||
        counts_stay_within(fit, edges)) {
        if (misses_logarithms(fit, stated)) {
            return unsure(memory, fit,
                          "the power fits, but the logarithmic factor seems to be another", 256);
        }
        /* A step at the end may be the start of faster growth. */
        const bend *step = last_step(fit);
        const bool leaps =
            step && step->amount > largest_last_step && final_slope(fit, 0) > edges.steepest;
        return leaps ? unsure(memory, fit, "the largest size costs far more than the rest foretell",
                              4)
                     : (standing){.stands = STANDS_WITHIN};
    }
    if (exponent.high - exponent.low > 0.3) {
        return (standing){.doubt = doubt_of_width(memory, fit)};
    }
    return unsure(memory, fit, "the exponent is too near the edge of what the claim allows", 16);
}

standing standing_of(arena *memory, const growth_fit *fit, const claim *stated, bool threaded) {
    if (fit->obstacle) {
        return (standing){.doubt = fit->obstacle};
    }
    const size_t sizes = fit->points.count - fit->first_used;
    if (span(fit) < (sizes > 3 ? 4 : 50)) {
        return (standing){.doubt = "the sizes are too few or too close; five or more, each twice "
                                   "the last, should settle it",
                          .suspect = fit->exponent.middle > stated->power + 2 * suspect_excess};
    }
    standing found = weigh_interval(memory, fit, stated, threaded);
    found.suspect =
        fit->exponent.middle > fmax(zones_of(fit, stated).ceiling, stated->power + suspect_excess);
    return found;
}
