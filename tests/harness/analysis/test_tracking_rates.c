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
    return ratio_verdict(ratio_interval(difference, BENCHMARKS, paired), THRESHOLD, paired);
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
        1, false);
    assert_near(ratio.middle, 5, 1e-12);
    assert_int_equal(ratio_verdict(ratio, THRESHOLD, false), CHANGE_INCONCLUSIVE);
    arena_free(&memory);
}

/* Whether a series' interval misses the truth at any look, with one after every round. Its sizes
 * differ tenfold in noise. */
static bool ever_misses(flip_random *random, double outliers, bool sequential) {
    enum { SIZES = 5, ROUNDS = 40 };
    double ratios[SIZES][ROUNDS];
    bool missed = false;
    arena memory = {0};
    for (size_t round = 0; round < ROUNDS && !missed; round++) {
        log_mean means[SIZES];
        for (size_t size = 0; size < SIZES; size++) {
            const double deviation = 0.005 + 0.011 * (double)size;
            ratios[size][round] =
                noisy(random, deviation, outliers, 1.5) / noisy(random, deviation, outliers, 1.5);
            means[size] = log_mean_of(&memory, ratios[size], round + 1);
        }
        const estimate ratio = ratio_interval(log_mean_pool(means, SIZES, true), 1, sequential);
        missed = ratio.low > 1 || ratio.high < 1;
    }
    arena_free(&memory);
    return missed;
}

static void intervals_hold_however_often_one_looks(void **state) {
    (void)state;
    flip_random random = test_random();
    for (int kind = 0; kind < 3; kind++) {
        const bool sequential = kind > 0;
        const double outliers = kind == 2 ? 0.05 : 0;
        size_t misses = 0;
        for (size_t trial = 0; trial < 1000; trial++) {
            misses += ever_misses(&random, outliers, sequential);
        }
        print_message("40 looks, %s interval, %.0f%% outliers: it ever misses in %zu of 1000\n",
                      sequential ? "sequential" : "ordinary", 100 * outliers, misses);
        assert_true(sequential ? misses <= 20 : misses > 40);
    }
}

typedef struct history_kind {
    double deviation;
    double slow_share, slow_factor; /* of the spikes, or of the second mode */
    size_t runs_after;              /* the step; 0 for anywhere */
    size_t slack;                   /* in runs, of the place that is found */
    size_t fewest_percent;
} history_kind;

/* Whether history sees just what was planted: no step, or one near its place and of its size. */
static bool history_is_right(flip_random *random, history_kind kind, bool planted) {
    const size_t step = !planted          ? RUNS
                        : kind.runs_after ? RUNS - kind.runs_after
                                          : 10 + flip_random_below(random, RUNS - 20);
    double seconds[RUNS];
    for (size_t i = 0; i < RUNS; i++) {
        seconds[i] = (i >= step ? 1.1 : 1) *
                     noisy(random, kind.deviation, kind.slow_share, kind.slow_factor);
    }
    arena memory = {0};
    const level_list levels = steps_find(&memory, seconds, RUNS, THRESHOLD, 1).levels;
    const bool right = planted
                           ? levels.count == 2 &&
                                 levels.items[1].first + kind.slack - step <= 2 * kind.slack &&
                                 fabs(levels.items[1].height / levels.items[0].height - 1.1) < 0.06
                           : levels.count == 1;
    arena_free(&memory);
    return right;
}

static void history_finds_steps_among_spikes_and_modes(void **state) {
    (void)state;
    flip_random random = test_random();
    const history_kind kinds[] = {{0.02, 0.03, 1.5, 0, 1, 95}, {0.03, 0.03, 1.5, 0, 1, 90},
                                  {0.05, 0.03, 1.5, 0, 1, 70}, {0.01, 0.5, 2, 0, 3, 80},
                                  {0.03, 0.5, 2, 0, 3, 80},    {0.02, 0.3, 1.3, 0, 3, 80},
                                  {0.01, 0.5, 2, 3, 3, 80},    {0.02, 0.5, 2, 3, 3, 30}};
    for (const history_kind *kind = kinds; kind < kinds + FLIP_COUNT(kinds); kind++) {
        size_t found = 0;
        size_t false_steps = 0;
        for (size_t trial = 0; trial < TRIALS; trial++) {
            found += history_is_right(&random, *kind, true);
            false_steps += !history_is_right(&random, *kind, false);
        }
        print_message("history, %.0f%% noise, %.0f%% of runs x%g%s: step found in %zu of %d; a "
                      "step in %zu flat ones\n",
                      100 * kind->deviation, 100 * kind->slow_share, kind->slow_factor,
                      kind->runs_after ? ", three runs after it" : "", found, TRIALS, false_steps);
        assert_true(100 * found >= kind->fewest_percent * TRIALS);
        assert_true(false_steps * 40 <= TRIALS);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(unchanged_code_raises_few_alarms),
        cmocka_unit_test(a_slowdown_of_thirty_percent_is_caught),
        cmocka_unit_test(one_sample_gives_no_verdict),
        cmocka_unit_test(intervals_hold_however_often_one_looks),
        cmocka_unit_test(history_finds_steps_among_spikes_and_modes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
