#include "harness/analysis/change/ratio.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

static const double FAMILY_ERROR = 0.01;

/* The prior's, for a change counted in deviations of one sample. Any value is valid. This one lets
 * four pairs show a gross change, and costs a tenth of the width at fifty. */
static const double EFFECT_VARIANCE = 25;

/* A fifth from each end, but less of a small sample, which needs its degrees of freedom. */
static size_t trimmed_from_each_end(size_t count) {
    return count >= 20 ? count / 5 : count >= 4 ? count / 4 - 1 : 0;
}

log_mean log_mean_of(arena *memory, const double *numbers, size_t count) {
    double *logs = sorted_copy(memory, numbers, count);
    const size_t trimmed = trimmed_from_each_end(count);
    const double kept = (double)(count - 2 * trimmed);
    double kept_sum = 0;
    for (size_t i = trimmed; i < count - trimmed; i++) {
        logs[i] = log(logs[i]);
        kept_sum += logs[i];
    }
    /* A trimmed mean's error comes from the sample with its tails clamped, not cut. */
    for (size_t i = 0; i < trimmed; i++) {
        logs[i] = logs[trimmed];
        logs[count - 1 - i] = logs[count - 1 - trimmed];
    }
    const double clamped_mean =
        (kept_sum + (double)trimmed * (logs[0] + logs[count - 1])) / (double)count;
    double squares = 0;
    for (size_t i = 0; i < count; i++) {
        squares += (logs[i] - clamped_mean) * (logs[i] - clamped_mean);
    }
    return (log_mean){kept_sum / kept, count > 1 ? squares / (kept * (kept - 1)) : 0, kept - 1};
}

log_mean log_mean_of_aggregate(double centre, double deviation, uint64_t repeats) {
    const double spread = deviation / centre;
    /* The centre is a median, whose variance is π/2 times a mean's. */
    return (log_mean){log(centre), M_PI_2 * spread * spread / (double)repeats, (double)repeats - 1};
}

/* The error of a sum of independent terms, with Satterthwaite's degrees of freedom. */
static log_mean error_of_sum(const log_mean *terms, size_t count) {
    log_mean sum = {.freedom = INFINITY};
    double unsureness = 0;
    for (size_t i = 0; i < count; i++) {
        sum.variance += terms[i].variance;
        sum.freedom = fmin(sum.freedom, terms[i].freedom);
        unsureness += terms[i].variance * terms[i].variance / fmax(terms[i].freedom, 1);
    }
    if (sum.freedom > 0 && unsureness > 0) {
        sum.freedom = sum.variance * sum.variance / unsureness;
    }
    return sum;
}

log_mean log_mean_difference(log_mean new_side, log_mean base_side) {
    log_mean difference = error_of_sum((const log_mean[]){new_side, base_side}, 2);
    difference.mean = new_side.mean - base_side.mean;
    return difference;
}

log_mean log_mean_pool(const log_mean *means, size_t count, bool independent) {
    log_mean pooled = error_of_sum(means, count);
    double deviations = 0;
    for (size_t i = 0; i < count; i++) {
        pooled.mean += means[i].mean / (double)count;
        deviations += sqrt(means[i].variance);
    }
    pooled.variance =
        (independent ? pooled.variance : deviations * deviations) / (double)(count * count);
    return pooled;
}

log_mean log_mean_across_runs(const log_mean *means, size_t count) {
    const log_mean within = log_mean_pool(means, count, true);
    if (count == 1) {
        return within;
    }
    log_mean between = {.mean = within.mean, .freedom = (double)count - 1};
    for (size_t i = 0; i < count; i++) {
        between.variance += pow(means[i].mean - within.mean, 2) / (double)count / between.freedom;
    }
    if (within.freedom <= 0) {
        return between;
    }
    /* Only the spread that the runs' own samples do not explain is drift. */
    between.variance = fmax(0, between.variance - within.variance);
    log_mean total = error_of_sum((const log_mean[]){within, between}, 2);
    total.mean = within.mean;
    return total;
}

/* The t at which the Bayes factor of a t-test reaches 1 / error. That factor is a martingale, so by
 * Ville's inequality it ever gets there with a chance of at most `error` (Lai, 1976). NaN if there
 * are too few samples for any t to do. */
static double sequential_quantile(double error, double freedom) {
    const double spread = 1 + (freedom + 1) * EFFECT_VARIANCE;
    const double bar = pow(spread / (error * error), 1 / (freedom + 1));
    return bar < spread ? sqrt(freedom * (bar - 1) / (1 - bar / spread)) : NAN;
}

estimate ratio_interval(log_mean difference, size_t family, bool sequential) {
    const double error = FAMILY_ERROR / (double)family;
    const double quantile = !(difference.freedom > 0) ? NAN
                            : sequential ? sequential_quantile(error, difference.freedom)
                                         : gsl_cdf_tdist_Qinv(error / 2, difference.freedom);
    const double reach = quantile * sqrt(difference.variance);
    /* Two wild samples would otherwise give an infinite end. */
    const double bounded = reach > 100 ? 100 : reach;
    return (estimate){exp(difference.mean), exp(difference.mean - bounded),
                      exp(difference.mean + bounded)};
}

change_verdict ratio_verdict(estimate ratio, double threshold, bool lenient) {
    const double limit = 1 + threshold;
    const double sure_limit = lenient ? 1 : limit;
    if (ratio.middle > limit && ratio.low > sure_limit) {
        return CHANGE_SLOWER;
    }
    if (ratio.middle < 1 / limit && ratio.high < 1 / sure_limit) {
        return CHANGE_FASTER;
    }
    return ratio.low >= 1 / limit && ratio.high <= limit ? CHANGE_SAME : CHANGE_INCONCLUSIVE;
}

const char *change_verdict_name(change_verdict verdict) {
    static const char *const names[] = {"inconclusive", "same", "faster", "slower"};
    return names[verdict];
}
