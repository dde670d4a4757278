/* The error rates of `compare` and `history` on synthetic timings; the docs quote what this prints.
 */
#include "harness/analysis/change/ratio.h"
#include "harness/analysis/history/steps.h"
#include "tests/support/testing.h"

#include <math.h>

enum { BENCHMARKS = 50, REPEATS = 10, RUNS = 100, TRIALS = 400 };
static const double THRESHOLD = 0.03;

/* A factor near 1, which is made `spike` times larger with chance `spike_chance`. */
static double noisy(flip_random *random, double deviation, double spike_chance, double spike) {
    const double normal =
        sqrt(-2 * log(1 - flip_random_unit(random))) * cos(2 * M_PI * flip_random_unit(random));
    return exp(deviation * normal) * (flip_random_unit(random) < spike_chance ? spike : 1);
}

static change_verdict compare_once(flip_random *random, double slowdown, double outliers,
                                   bool paired) {
    double base[REPEATS];
    double changed[REPEATS];
    double ratios[REPEATS];
    for (size_t i = 0; i < REPEATS; i++) {
        base[i] = noisy(random, 0.05, outliers, 3);
        changed[i] = slowdown * noisy(random, 0.05, outliers, 3);
        ratios[i] = changed[i] / base[i];
    }
    arena memory = {0};
    const log_mean difference = paired ? log_mean_of(&memory, ratios, REPEATS)
                                       : log_mean_difference(log_mean_of(&memory, changed, REPEATS),
                                                             log_mean_of(&memory, base, REPEATS));
    arena_free(&memory);
    return ratio_verdict(ratio_interval(difference, BENCHMARKS), THRESHOLD, paired);
}

static void unchanged_code_raises_few_alarms(void **state) {
    (void)state;
    flip_random random = test_random();
    for (int kind = 0; kind < 4; kind++) {
        const bool paired = kind % 2;
        const double outliers = kind < 2 ? 0 : 0.05;
        size_t alarms = 0;
        for (size_t trial = 0; trial < TRIALS; trial++) {
            bool alarm = false;
            for (size_t i = 0; i < BENCHMARKS; i++) {
                alarm |= compare_once(&random, 1, outliers, paired) >= CHANGE_FASTER;
            }
            alarms += alarm;
        }
        print_message("%s, %.0f%% outliers: an alarm in %zu of %d comparisons\n",
                      paired ? "paired" : "unpaired", 100 * outliers, alarms, TRIALS);
        assert_true(alarms * 40 <= TRIALS);
    }
}

static void a_slowdown_of_thirty_percent_is_caught(void **state) {
    (void)state;
    flip_random random = test_random();
    size_t caught = 0;
    for (size_t trial = 0; trial < 2000; trial++) {
        caught += compare_once(&random, 1.3, 0, false) == CHANGE_SLOWER;
    }
    print_message("unpaired, 30%% slower: caught %zu of 2000 times\n", caught);
    assert_true(caught >= 1900);
}

static void one_sample_gives_no_verdict(void **state) {
    (void)state;
    arena memory = {0};
    const double seconds[] = {1, 5};
    const estimate ratio = ratio_interval(
        log_mean_difference(log_mean_of(&memory, seconds + 1, 1), log_mean_of(&memory, seconds, 1)),
        1);
    assert_near(ratio.middle, 5, 1e-12);
    assert_int_equal(ratio_verdict(ratio, THRESHOLD, false), CHANGE_INCONCLUSIVE);
    arena_free(&memory);
}

/* Whether history sees just what was planted: no step, or one within a run of its place. */
static bool history_is_right(flip_random *random, double deviation, bool planted) {
    const size_t step = planted ? 10 + flip_random_below(random, RUNS - 20) : RUNS;
    double seconds[RUNS];
    for (size_t i = 0; i < RUNS; i++) {
        seconds[i] = (i >= step ? 1.1 : 1) * noisy(random, deviation, 0.03, 1.5);
    }
    arena memory = {0};
    const level_list levels = levels_find(&memory, seconds, RUNS, THRESHOLD, 1);
    const bool right =
        planted ? levels.count == 2 && levels.items[1].first + 1 - step <= 2 : levels.count == 1;
    arena_free(&memory);
    return right;
}

static void history_finds_steps_and_ignores_spikes(void **state) {
    (void)state;
    flip_random random = test_random();
    const double deviations[] = {0.02, 0.03, 0.05};
    const size_t fewest_found[] = {TRIALS * 95 / 100, TRIALS * 90 / 100, TRIALS * 70 / 100};
    for (size_t i = 0; i < FLIP_COUNT(deviations); i++) {
        size_t found = 0;
        size_t false_steps = 0;
        for (size_t trial = 0; trial < TRIALS; trial++) {
            found += history_is_right(&random, deviations[i], true);
            false_steps += !history_is_right(&random, deviations[i], false);
        }
        print_message("history, %.0f%% noise: step placed in %zu of %d; a step in %zu flat ones\n",
                      100 * deviations[i], found, TRIALS, false_steps);
        assert_true(found >= fewest_found[i]);
        assert_true(false_steps * 40 <= TRIALS);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(unchanged_code_raises_few_alarms),
        cmocka_unit_test(a_slowdown_of_thirty_percent_is_caught),
        cmocka_unit_test(one_sample_gives_no_verdict),
        cmocka_unit_test(history_finds_steps_and_ignores_spikes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
