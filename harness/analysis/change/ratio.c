#include "harness/analysis/change/ratio.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

static const double FAMILY_ERROR = 0.01;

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

log_mean log_mean_difference(log_mean new_side, log_mean base_side) {
    log_mean difference = {new_side.mean - base_side.mean, new_side.variance + base_side.variance,
                           fmin(new_side.freedom, base_side.freedom)};
    if (difference.freedom > 0 && difference.variance > 0) {
        const double share = new_side.variance / difference.variance;
        difference.freedom =
            1 / (share * share / new_side.freedom + (1 - share) * (1 - share) / base_side.freedom);
    }
    return difference;
}

estimate ratio_interval(log_mean difference, size_t family) {
    const double reach =
        difference.freedom > 0
            ? gsl_cdf_tdist_Qinv(FAMILY_ERROR / 2 / (double)family, difference.freedom) *
                  sqrt(difference.variance)
            : NAN;
    /* Two wild samples would otherwise give an infinite end. */
    const double bounded = reach > 100 ? 100 : reach;
    return (estimate){exp(difference.mean), exp(difference.mean - bounded),
                      exp(difference.mean + bounded)};
}

change_verdict ratio_verdict(estimate ratio, double threshold, bool paired) {
    const double limit = 1 + threshold;
    /* Separate runs drift apart by more than their own samples show, so there the whole interval
     * must clear the threshold. Pairs share their drift. */
    const double sure_limit = paired ? 1 : limit;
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
