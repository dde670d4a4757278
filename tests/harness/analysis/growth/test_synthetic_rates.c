/* How often the verdicts and intervals are right, on timings whose growth is known. */
#include "harness/analysis/findings.h"
#include "tests/harness/analysis/growth/timings.h"
#include "tests/support/testing.h"

#include <math.h>

typedef struct rates {
    size_t wrong, inconclusive; /* of two verdicts a trial: on near-linear, and on quadratic */
    size_t covered, wide;
    double widest, total_width;
} rates;

static growth_fit fit_timings(arena *memory, const timings *drawn) {
    run_record record = {0};
    for (unsigned size = 0; size < TIMINGS_SIZES; size++) {
        for (size_t repeat = 0; repeat < TIMINGS_REPEATS; repeat++) {
            sample taken = sample_blank();
            taken.n = taken.size = 1U << (TIMINGS_FIRST_POWER + size);
            taken.seconds = drawn->seconds[size][repeat];
            PUSH(memory, record.samples, taken);
        }
    }
    return fit_series(memory, series_group(memory, &record).items, MEASURE_TIME);
}

static void count_verdict(arena *memory, const growth_fit *fit, const char *text, bool is_true,
                          rates *counts) {
    claim stated;
    failure why;
    assert_true(claim_parse(text, &stated, &why));
    const claim_verdict verdict = claim_judge_by(memory, &stated, fit).verdict;
    counts->wrong += verdict == (is_true ? CLAIM_REFUTED : CLAIM_HOLDS);
    counts->inconclusive += verdict == CLAIM_INCONCLUSIVE;
}

static rates measure_rates(size_t law, disturbance spoilt_by) {
    const double power = growth_laws[law].power;
    rates counts = {0};
    for (size_t trial = 0; trial < timings_trial_count(); trial++) {
        arena memory = {0};
        const timings drawn = timings_draw(law, spoilt_by, trial);
        const growth_fit fit = fit_timings(&memory, &drawn);
        assert_null(fit.obstacle);
        count_verdict(&memory, &fit, "near-linear", power == 1, &counts);
        count_verdict(&memory, &fit, "quadratic", power == 2, &counts);
        const double width = fit.exponent.high - fit.exponent.low;
        counts.covered += fit.exponent.low <= power && power <= fit.exponent.high;
        counts.wide += width >= 0.2;
        counts.total_width += width;
        counts.widest = fmax(counts.widest, width);
        arena_free(&memory);
    }
    return counts;
}

static bool meets_targets(size_t law, disturbance spoilt_by) {
    const rates counts = measure_rates(law, spoilt_by);
    const double trials = (double)timings_trial_count();
    const double inconclusive = (double)counts.inconclusive / (2 * trials);
    const double coverage = growth_laws[law].logs == 0 ? (double)counts.covered / trials : NAN;
    char covered[16] = "-";
    if (!isnan(coverage)) {
        snprintf(covered, sizeof covered, "%.1f%%", 100 * coverage);
    }
    print_message("%-15s %-10s %5zu %11.1f%% %7s %10.3f %7.3f %6zu\n", disturbance_names[spoilt_by],
                  growth_laws[law].name, counts.wrong, 100 * inconclusive, covered,
                  counts.total_width / trials, counts.widest, counts.wide);
    /* A rare draw looks bent by chance, and rightly gets a wide interval. */
    return counts.wrong == 0 && inconclusive <= 0.05 && !(coverage < 0.9) &&
           (double)counts.wide <= 0.005 * trials;
}

static void verdicts_and_intervals_are_calibrated(void **state) {
    (void)state;
    timings_draw(0, NOISE_ALONE, 0);
    print_message(
        "%zu trials each\n%-15s %-10s wrong inconclusive covered mean width  widest  >=0.2\n",
        timings_trial_count(), "timings", "growth");
    size_t missed = 0;
    for (disturbance spoilt_by = NOISE_ALONE; spoilt_by < DISTURBANCE_COUNT; spoilt_by++) {
        for (size_t law = 0; law < GROWTH_LAW_COUNT; law++) {
            missed += !meets_targets(law, spoilt_by);
        }
    }
    assert_int_equal(missed, 0);
}

/* Six sizes of linear work, whose instances differ threefold, as on random walks. */
static run_record draw_instances(arena *memory, flip_random *random, size_t instances) {
    run_record record = {0};
    for (uint64_t seed = 0; seed < instances; seed++) {
        for (uint64_t n = 1024; n <= 32768; n *= 2) {
            sample taken = sample_blank();
            taken.n = taken.size = n;
            taken.seed = seed;
            taken.seconds = 1e-7 * (double)n * pow(3, timings_normal(random));
            PUSH(memory, record.samples, taken);
        }
    }
    return record;
}

static void intervals_include_the_spread_between_instances(void **state) {
    (void)state;
    flip_random random = test_random();
    const size_t trials = 4 * timings_trial_count();
    static const size_t instances[] = {1, 5, 10};
    for (size_t i = 0; i < FLIP_COUNT(instances); i++) {
        rates counts = {0};
        size_t fitted = 0;
        for (size_t trial = 0; trial < trials; trial++) {
            arena memory = {0};
            const run_record record = draw_instances(&memory, &random, instances[i]);
            const growth_fit fit =
                fit_series(&memory, series_group(&memory, &record).items, MEASURE_TIME);
            count_verdict(&memory, &fit, "near-linear", true, &counts);
            count_verdict(&memory, &fit, "quadratic", false, &counts);
            fitted += !fit.obstacle;
            counts.covered += !fit.obstacle && fit.exponent.low <= 1 && 1 <= fit.exponent.high;
            counts.total_width += fit.exponent.high - fit.exponent.low;
            arena_free(&memory);
        }
        print_message("%2zu instances, %zu trials: %zu wrong verdicts, %zu exponents, %zu cover, "
                      "mean width %.2f\n",
                      instances[i], trials, counts.wrong, fitted, counts.covered,
                      counts.total_width / (double)fitted);
        assert_true(100 * counts.wrong <= trials);
        assert_true(10 * (fitted - counts.covered) <= trials);
        assert_true(instances[i] < 10 || counts.total_width < 0.6 * (double)fitted);
    }
}

/* A run that doubles its instances and looks each time must miss no more often than one look. */
static void many_looks_err_no_more_than_one(void **state) {
    (void)state;
    flip_random random = test_random();
    const size_t trials = 4 * timings_trial_count();
    size_t missed = 0;
    for (size_t trial = 0; trial < trials; trial++) {
        arena memory = {0};
        run_record record = draw_instances(&memory, &random, 48);
        bool misses = false;
        for (unsigned look = 1; look <= 5; look++) {
            record.samples.count = 6 * (3U << (look - 1));
            record.facts = json_pack("{si}", "looks", look);
            const findings found = findings_of(&memory, &record, &(judging_rules){0});
            const growth_fit *fit = &found.lineups.items->members->time;
            misses =
                misses || (!fit->obstacle && (fit->exponent.low > 1 || fit->exponent.high < 1));
            record_free(&record);
        }
        missed += misses;
        arena_free(&memory);
    }
    print_message("some interval of five looks misses in %zu of %zu trials\n", missed, trials);
    /* 5%, and three standard errors of that over 400 trials. */
    assert_true((double)missed <= 0.083 * (double)trials);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(verdicts_and_intervals_are_calibrated),
        cmocka_unit_test(intervals_include_the_spread_between_instances),
        cmocka_unit_test(many_looks_err_no_more_than_one)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
