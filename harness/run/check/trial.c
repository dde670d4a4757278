#include "harness/run/check/trial.h"

#include "harness/base/rounding.h"
#include "kernels/base/basics.h"

#include <math.h>

/* Whole numbers up to this have exact squares, and exact sums of those. */
static const double LARGEST_EXACT = 0x1p20;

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

static trial ask(subject *called, const trial_rules *rules, const flip_instance *instance,
                 flip_request request, double expected, double tolerance) {
    const subject_reply reply = subject_call(called, instance, request, rules->timeout);
    trial done = {TRIAL_CRASHED, request, expected, reply};
    if (reply.end == STILL_WORKING) {
        done.verdict = fabs(reply.answer - expected) <= tolerance ? TRIAL_PASSED : TRIAL_WRONG;
    } else if (reply.end == ENDED_REFUSED && called->entry->plugin) {
        done.verdict = TRIAL_DECLINED;
    } else if (reply.end == ENDED_LATE) {
        done.verdict = TRIAL_HUNG;
    } else if (ending_is_no_fault(reply.end)) {
        done.verdict = TRIAL_STOPPED;
    }
    return done;
}

/* Round thresholds come first, so that a failure is shown at one if it can be. */
static trial ask_decisions(subject *called, const trial_rules *rules, const flip_instance *instance,
                           double value, double tolerance) {
    const bool classical = called->entry->problem->classical;
    const double thresholds[] = {number_rounded(value / 2, 1),
                                 value > 0 ? number_rounded(1.6 * value, 1) : 1,
                                 number_rounded(value - 2 * tolerance, 12),
                                 number_rounded(value + 2 * tolerance, 12), value};
    const bool tie = rules->ties && tie_is_exact(instance, value);
    trial done = {.verdict = TRIAL_PASSED};
    for (size_t i = 0; done.verdict == TRIAL_PASSED && i < FLIP_COUNT(thresholds) - !tie; i++) {
        const double threshold = thresholds[i];
        if (threshold >= 0 &&
            (fabs(threshold - value) > tolerance || (tie && threshold == value))) {
            const flip_request request = {
                .threads = rules->threads, .decide = true, .threshold = threshold};
            done = ask(called, rules, instance, request,
                       classical ? value <= threshold : value >= threshold, 0);
        }
    }
    return done;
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
    trial done = {.verdict = TRIAL_PASSED};
    if (rules->values) {
        done = ask(called, rules, instance, (flip_request){.threads = rules->threads}, right.value,
                   tolerance);
    }
    return done.verdict == TRIAL_PASSED && rules->decisions
               ? ask_decisions(called, rules, instance, right.value, tolerance)
               : done;
}
