#include "tests/harness/analysis/growth/timings.h"

#include "tests/support/testing.h"

#include <math.h>

const growth_law growth_laws[GROWTH_LAW_COUNT] = {
    {"n", 1, 0}, {"n log n", 1, 1}, {"n log^2 n", 1, 2}, {"n^1.5", 1.5, 0}, {"n^2", 2, 0}};

const char *const disturbance_names[DISTURBANCE_COUNT] = {"noise alone", "outliers",
                                                          "slow top size", "fixed overhead"};

size_t timings_trial_count(void) {
    /* Rates from fewer trials are too coarse to hold to their targets. */
    return flip_max_size(100, test_rounds(100));
}

double timings_normal(flip_random *random) {
    const double radius = sqrt(-2 * log(1 - flip_random_unit(random)));
    return radius * cos(2 * M_PI * flip_random_unit(random));
}

static double seconds_at(growth_law law, double log2_size) {
    return 1e-9 * exp2(law.power * log2_size) * pow(log2_size, law.logs);
}

timings timings_draw(size_t law, disturbance spoilt_by, size_t trial) {
    static flip_random seed;
    seed = seed.state ? seed : test_random();
    flip_random random = {seed.state + (trial * GROWTH_LAW_COUNT + law) * DISTURBANCE_COUNT +
                          spoilt_by};
    random.state = flip_random_bits(&random);
    const double overhead = spoilt_by == OVERHEAD
                                ? seconds_at(growth_laws[law], flip_random_between(&random, 10, 14))
                                : 0;
    timings drawn;
    for (int size = 0; size < TIMINGS_SIZES; size++) {
        for (int repeat = 0; repeat < TIMINGS_REPEATS; repeat++) {
            double seconds = seconds_at(growth_laws[law], TIMINGS_FIRST_POWER + size) + overhead;
            seconds *= spoilt_by == OUTLIERS && flip_random_unit(&random) < 0.05 ? 3 : 1;
            seconds *= spoilt_by == SLOW_TOP && size == TIMINGS_SIZES - 1 ? 1.6 : 1;
            drawn.seconds[size][repeat] = seconds * exp(0.1 * timings_normal(&random));
        }
    }
    return drawn;
}
