/* From a failing instance to a smallest one, with round numbers, that fails in the same way. */
#pragma once

#include "generators/specimens/specimen.h"
#include "harness/run/check/trial.h"

typedef struct counterexample {
    specimen made; /* the caller frees it */
    trial failed;
    size_t first_size; /* its vertices as it was drawn */
    double complexity; /* the lower, the simpler */
    bool repeats;      /* a fresh process fails on it too */
    bool smallest;     /* shrinking ended by itself, not for want of time */
} counterexample;

/* `scope` has what the user fixed, which stays. */
counterexample shrink(subject *called, trial_rules rules, const specimen_order *scope,
                      const specimen *found, const trial *failed, double deadline);
