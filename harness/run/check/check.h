/* Tests one implementation against the plain one, on specimens, until it fails or time is up. */
#pragma once

#include "harness/run/check/shrink.h"

typedef struct check_order {
    const catalogue_entry *entry;
    specimen_order scope; /* the first seed, the largest size, and what is fixed */
    double budget, timeout;
    double tolerance;       /* as a share of an instance's extent */
    double range;           /* the largest scale and offset */
    bool values, decisions; /* what is asked */
} check_order;

typedef struct check_result {
    const flip_implementation *reference;
    size_t tried, calls, largest; /* instances that it answered, calls in all, and vertices */
    size_t declined;
    subject_reply first_refusal;
    double seconds;
    bool found;
    counterexample smallest; /* if one was found */
} check_result;

/* False if nothing could be tried. */
bool check_implementation(const check_order *order, check_result *result, failure *why);
