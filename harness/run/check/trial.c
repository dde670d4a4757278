#include "harness/run/check/trial.h"

#include "harness/base/rounding.h"
#include "kernels/base/basics.h"

#include <math.h>

/* Whole numbers up to this have exact squares, and exact sums of those. */
static const double LARGEST_EXACT = 0x1p20;

/* Far below and above the value, just below and above it, and on it. */
enum { THRESHOLDS = 5 };

static bool is_exact(double number) {
    return number == floor(number) && fabs(number) <= LARGEST_EXACT;
}

static bool tie_is_exact(const flip_instance *instance, double value) {
    bool exact = is_exact(value);
    for (size_t i = 0; i < instance->input_count; i++) {
        const flip_curve curve = instance->inputs[i].curve;
        for (size_t k = 0; exact && k < curve.count * curve.dimension; k++) {
            exact = is_exact(curve.coordinates[k]);
        }
    }
    return exact;
}

static trial_verdict verdict_on(const subject *called, const subject_reply *reply, bool right) {
    if (reply->end == STILL_WORKING) {
        return right ? TRIAL_PASSED : TRIAL_WRONG;
    }
    if (reply->end == ENDED_REFUSED && called->entry->plugin) {
        return TRIAL_DECLINED;
    }
    return reply->end == ENDED_LATE         ? TRIAL_HUNG
           : ending_is_no_fault(reply->end) ? TRIAL_STOPPED
                                            : TRIAL_CRASHED;
}

/* Round thresholds come first, so that a failure is shown at one if it can be. */
static size_t list_decisions(const trial_rules *rules, const flip_instance *instance, double value,
                             double tolerance, flip_request *requests) {
    const double thresholds[THRESHOLDS] = {number_rounded(value / 2, 1),
                                           value > 0 ? number_rounded(1.6 * value, 1) : 1,
                                           number_rounded(value - 2 * tolerance, 12),
                                           number_rounded(value + 2 * tolerance, 12), value};
    const bool tie = rules->ties && tie_is_exact(instance, value);
    size_t count = 0;
    for (size_t i = 0; i < THRESHOLDS; i++) {
        requests[count] =
            (flip_request){.threads = rules->threads, .decide = true, .threshold = thresholds[i]};
        count += i + 1 == THRESHOLDS
                     ? tie
                     : thresholds[i] >= 0 && fabs(thresholds[i] - value) > tolerance;
    }
    return count;
}

trial trial_run(subject *called, const trial_rules *rules, const flip_instance *instance) {
    const flip_problem *problem = called->entry->problem;
    flip_result right;
    double extent = 0;
    if (flip_check(problem, instance, NULL) != FLIP_OK ||
        flip_extent(problem, instance, &extent) != FLIP_OK ||
        flip_run(rules->reference, instance, NULL, &right) != FLIP_OK) {
        return (trial){.verdict = TRIAL_UNFIT};
    }
    const double tolerance = rules->tolerance * extent;
    flip_request requests[1 + THRESHOLDS] = {{.threads = rules->threads}};
    subject_reply replies[1 + THRESHOLDS];
    size_t count = rules->values;
    count += rules->decisions
                 ? list_decisions(rules, instance, right.value, tolerance, requests + count)
                 : 0;
    subject_call_each(called, instance, requests, count, rules->timeout, replies);
    for (size_t i = 0; i < count; i++) {
        const double threshold = requests[i].threshold;
        const bool yes = problem->classical ? right.value <= threshold : right.value >= threshold;
        const double expected = requests[i].decide ? yes : right.value;
        const trial_verdict verdict =
            verdict_on(called, &replies[i],
                       fabs(replies[i].answer - expected) <= (requests[i].decide ? 0 : tolerance));
        if (verdict != TRIAL_PASSED) {
            return (trial){verdict, requests[i], expected, replies[i]};
        }
    }
    return (trial){.verdict = count ? TRIAL_PASSED : TRIAL_UNFIT};
}
