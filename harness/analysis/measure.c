#include "harness/analysis/measure.h"

#include <math.h>

const char *measure_name(measure on) {
    static const char *const names[] = {"time", "work", "instructions", "cpu"};
    return names[on];
}

double sample_cost(const sample *taken, measure on) {
    const double costs[] = {[MEASURE_TIME] = taken->seconds,
                            [MEASURE_WORK] = work_total(taken->work),
                            [MEASURE_INSTRUCTIONS] = (double)taken->instructions,
                            [MEASURE_CPU_TIME] = taken->cpu_seconds};
    return taken->status == SAMPLE_OK && costs[on] > 0 && isfinite(costs[on]) ? costs[on] : 0;
}
