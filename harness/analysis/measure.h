/* What a sample can be judged on. */
#pragma once

#include "harness/results/sample.h"

typedef enum measure { MEASURE_TIME, MEASURE_WORK, MEASURE_INSTRUCTIONS, MEASURE_CPU_TIME } measure;

static inline bool measure_is_time(measure on) {
    return on == MEASURE_TIME || on == MEASURE_CPU_TIME;
}

/* As --on spells it. */
const char *measure_name(measure on);

/* 0 unless the sample is good, and has a finite cost above zero. */
double sample_cost(const sample *taken, measure on);
