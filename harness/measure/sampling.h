/* One sample of a cell, or one pair of samples from two builds, each in a fresh worker. */
#pragma once

#include "harness/measure/timer.h"

typedef struct sampling_rules {
    double min_time;
    uint64_t most_retakes;
    double *retake_seconds; /* what the whole run may still spend on retakes */
} sampling_rules;

/* One that is short, or that waited much for fresh pages, only warms up. */
bool first_call_is_sample(slice first, double min_time);

/* The workers are gone on return. A timer whose worker.end is STILL_WORKING holds a sample. */
void sample_alone(arena *memory, const job *task, sampling_rules rules, timer *clock);

/* Both workers live at once and take turns in short slices, the `first` of them first. If one
 * fails, the other is sampled alone. */
void sample_paired(arena *memory, const job tasks[2], sampling_rules rules, size_t first,
                   timer clocks[2]);

/* Of slices that were taken side by side, sums for each side those of the pairs that count. */
typedef struct slice_pair {
    slice sides[2];
} slice_pair;

slice_pair slice_pairs_combine(slice_pair *pairs, size_t count);
