/* How much slower one set of timings is than another, with an interval and a verdict.
 * All is done on logarithms, with trimmed means, so that one disturbed sample decides nothing. */
#pragma once

#include "harness/analysis/estimate.h"

/* A mean of logarithms. With no degrees of freedom nothing is known of its error. */
typedef struct log_mean {
    double mean, variance, freedom;
} log_mean;

typedef enum change_verdict {
    CHANGE_INCONCLUSIVE,
    CHANGE_SAME,
    CHANGE_FASTER,
    CHANGE_SLOWER
} change_verdict;

/* Takes one or more numbers above zero. */
log_mean log_mean_of(arena *memory, const double *numbers, size_t count);

/* For a file that gives only aggregates. */
log_mean log_mean_of_aggregate(double centre, double deviation, uint64_t repeats);

/* Of independent samples (Yuen's form of Welch's test). */
log_mean log_mean_difference(log_mean new_side, log_mean base_side);

/* The mean of one or more means. Unless they are `independent`, their errors may all point one
 * way, and do not cancel. */
log_mean log_mean_pool(const log_mean *means, size_t count, bool independent);

/* The mean of several runs' means, whose error includes how far they lie apart. */
log_mean log_mean_across_runs(const log_mean *means, size_t count);

/* The intervals of `family` ratios all cover their truths 99 times in 100. Unknown ends are NaN.
 * `sequential` ones do so at every look while the samples come in, so one may stop at any. */
estimate ratio_interval(log_mean difference, size_t family, bool sequential);

/* `threshold` is a share, such as 0.03. The whole interval must clear it for a change; but if
 * `lenient`, only the ratio must, with an interval that excludes 1. */
change_verdict ratio_verdict(estimate ratio, double threshold, bool lenient);
const char *change_verdict_name(change_verdict verdict);
