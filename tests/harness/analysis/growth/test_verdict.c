/* Verdicts on curves that are bent as real machines bend them, and on kernels that lie. */
#include "harness/analysis/growth/verdict.h"
#include "tests/support/testing.h"

#include <math.h>

typedef double cost_law(double n);

static double no_counts(double n) {
    return 0 * n;
}

static double linear(double n) {
    return n;
}

static double linearithmic(double n) {
    return n * log2(n);
}

static double between_classes(double n) {
    return pow(n, 1.5);
}

static double quadratic(double n) {
    return n * n;
}

static double two_cache_steps(double n) {
    return n * (n > 2e4 ? 1.7 : 1) * (n > 3e5 ? 2.2 : 1);
}

/* Random access: the share of misses rises smoothly, to eight times the cost. */
static double cache_misses(double n) {
    return n * (1 + 7 * fmax(0, 1 - 1e5 / n));
}

static double thread_start(double n) {
    return 4e6 + n * n;
}

static double barriers(double n) {
    return 4000 * n + n * n;
}

static double filling_vectors(double n) {
    return n * n * (1 + 12 / sqrt(n / 64));
}

/* Prunes well while the instance is small, and then fills the whole table. */
static double pruning_gives_up(double n) {
    return n < 5000 ? 2000 * n : n * n;
}

static double turns_quadratic(double n) {
    return n * fmax(1, n / 8192);
}

enum { HOLDS = 1, INCONCLUSIVE = 2, REFUTED = 4 };

typedef struct scenario {
    const char *claim;
    cost_law *nanoseconds, *counts;
    int first_power, last_power;
    unsigned allowed;
    bool threaded;
    cost_law *instructions; /* or NULL */
} scenario;

static claim_verdict judge_once(const scenario *story, flip_random *random) {
    arena memory = {0};
    run_record record = {0};
    for (int power = story->first_power; power <= story->last_power; power++) {
        const double n = ldexp(1, power);
        const double quirk = flip_random_between(random, 0.97, 1.03);
        for (int repeat = 0; repeat < 5; repeat++) {
            sample taken = sample_blank();
            taken.n = taken.size = (uint64_t)n;
            taken.seconds =
                1e-9 * story->nanoseconds(n) * quirk * flip_random_between(random, 1, 1.1);
            taken.work.cells = (uint64_t)story->counts(n);
            taken.instructions = story->instructions ? (uint64_t)story->instructions(n) : 0;
            taken.threads = story->threaded ? 2 : 1;
            PUSH(&memory, record.samples, taken);
        }
    }
    const series *measured = series_group(&memory, &record).items;
    const growth_fit time = fit_series(&memory, measured, MEASURE_TIME);
    const growth_fit work = fit_series(&memory, measured, MEASURE_WORK);
    const growth_fit instructions = fit_series(&memory, measured, MEASURE_INSTRUCTIONS);
    claim stated;
    failure why;
    assert_true(claim_parse(story->claim, &stated, &why));
    const judgement result = claim_judge(&memory, &stated, &time, &work, &instructions);
    assert_true(result.verdict == CLAIM_HOLDS || *result.reason);
    arena_free(&memory);
    return result.verdict;
}

static void check_scenarios(const scenario *stories, size_t count) {
    flip_random random = test_random();
    size_t failed = 0;
    for (size_t i = 0; i < count; i++) {
        for (size_t round = 0; round < test_rounds(20); round++) {
            const claim_verdict verdict = judge_once(&stories[i], &random);
            if (!(stories[i].allowed & 1U << verdict)) {
                print_error("scenario %zu: %s is %s\n", i, stories[i].claim,
                            claim_verdict_name(verdict));
                failed++;
                break;
            }
        }
    }
    assert_int_equal(failed, 0);
}

/* Whichever sizes the user happens to choose, with counts and without. */
static void the_machine_refutes_no_true_claim(void **state) {
    (void)state;
    static const scenario bent[] = {
        {"near-linear", two_cache_steps, linear, 10, 22, HOLDS | INCONCLUSIVE, false},
        {"linear", two_cache_steps, linear, 10, 22, HOLDS | INCONCLUSIVE, false},
        {"near-linear", cache_misses, linear, 12, 22, HOLDS | INCONCLUSIVE, false},
        {"linear", cache_misses, linear, 12, 22, HOLDS | INCONCLUSIVE, false},
        {"near-linear", two_cache_steps, no_counts, 10, 22, HOLDS | INCONCLUSIVE, false},
        {"quadratic", thread_start, quadratic, 4, 14, HOLDS | INCONCLUSIVE, true},
        {"quadratic", thread_start, no_counts, 4, 14, HOLDS | INCONCLUSIVE, true},
        {"quadratic", barriers, quadratic, 6, 16, HOLDS | INCONCLUSIVE, true},
        {"quadratic", barriers, no_counts, 6, 16, HOLDS | INCONCLUSIVE, true},
        {"quadratic", barriers, no_counts, 10, 16, HOLDS | INCONCLUSIVE, false},
        {"quadratic", filling_vectors, no_counts, 6, 16, HOLDS | INCONCLUSIVE, false},
        {"O(n^2)", pruning_gives_up, pruning_gives_up, 8, 16, HOLDS | INCONCLUSIVE, false}};
    flip_random random = test_random();
    size_t failed = 0;
    for (size_t i = 0; i < FLIP_COUNT(bent); i++) {
        for (int first = bent[i].first_power; first < bent[i].last_power; first++) {
            for (int last = first + 2; last <= bent[i].last_power; last++) {
                scenario story = bent[i];
                story.first_power = first;
                story.last_power = last;
                if (judge_once(&story, &random) == CLAIM_REFUTED) {
                    print_error("scenario %zu is refuted from 2^%d to 2^%d\n", i, first, last);
                    failed++;
                }
            }
        }
    }
    assert_int_equal(failed, 0);
}

static void only_instructions_vouch_for_bent_time(void **state) {
    (void)state;
    static const scenario stories[] = {
        {"near-linear", two_cache_steps, no_counts, 10, 22, HOLDS, false, linear},
        {"linear", cache_misses, no_counts, 10, 18, HOLDS, false, linear},
        {"quadratic", thread_start, no_counts, 8, 12, HOLDS, true, quadratic},
        {"quadratic", barriers, no_counts, 8, 13, HOLDS, true, quadratic},
        {"quadratic", filling_vectors, no_counts, 6, 12, HOLDS, false, quadratic},
        {"O(n)", between_classes, no_counts, 10, 20, HOLDS, false, linear},
        {"O(n)", between_classes, linear, 10, 20, REFUTED, false},
        {"O(n)", between_classes, linear, 10, 14, REFUTED | INCONCLUSIVE, false},
        {"quadratic", barriers, quadratic, 8, 13, INCONCLUSIVE, true},
        {"O(n)", linear, quadratic, 10, 16, REFUTED, false},
        {"O(n)", linear, linear, 10, 16, REFUTED, false, quadratic}};
    check_scenarios(stories, FLIP_COUNT(stories));
}

static void a_hidden_square_is_no_power_in_between(void **state) {
    (void)state;
    static const scenario stories[] = {
        {"n^1.5", barriers, no_counts, 7, 15, REFUTED | INCONCLUSIVE, false},
        {"n^1.5", barriers, no_counts, 6, 12, REFUTED | INCONCLUSIVE, false},
        {"near-linear", barriers, no_counts, 4, 12, INCONCLUSIVE, false},
        {"near-linear", barriers, no_counts, 8, 18, REFUTED, false},
        {"quadratic", barriers, no_counts, 8, 18, HOLDS, false}};
    check_scenarios(stories, FLIP_COUNT(stories));
}

static void bounds_are_judged_on_their_own_side(void **state) {
    (void)state;
    static const scenario stories[] = {
        {"Omega(n)", quadratic, no_counts, 10, 16, HOLDS, false},
        {"Omega(n^2)", quadratic, no_counts, 10, 16, HOLDS, false},
        {"Omega(n^2)", linearithmic, no_counts, 10, 16, REFUTED, false},
        {"Theta(n)", quadratic, no_counts, 10, 16, REFUTED, false},
        {"subquadratic", between_classes, no_counts, 10, 16, HOLDS, false},
        {"subquadratic", linear, no_counts, 10, 16, HOLDS, false},
        {"subquadratic", quadratic, no_counts, 10, 16, REFUTED, false},
        {"subquadratic", barriers, no_counts, 6, 13, INCONCLUSIVE, false}};
    check_scenarios(stories, FLIP_COUNT(stories));
}

static void instructions_count_logarithms(void **state) {
    (void)state;
    static const scenario stories[] = {
        {"n", linear, no_counts, 10, 16, REFUTED, false, linearithmic},
        {"O(n log log n)", linear, no_counts, 10, 20, REFUTED | INCONCLUSIVE, false, linearithmic},
        {"n log n", linear, no_counts, 10, 16, HOLDS, false, linearithmic},
        {"near-linear", linear, no_counts, 10, 16, HOLDS, false, linearithmic},
        {"n log n", linearithmic, no_counts, 10, 20, REFUTED, false, linear},
        {"Omega(n log n)", linearithmic, no_counts, 10, 20, REFUTED, false, linear},
        {"n^2 / log n", quadratic, no_counts, 8, 14, REFUTED, false, quadratic}};
    check_scenarios(stories, FLIP_COUNT(stories));
}

static void false_claims_are_refuted(void **state) {
    (void)state;
    static const scenario stories[] = {
        {"near-linear", quadratic, no_counts, 8, 11, REFUTED, false},
        {"near-linear", quadratic, quadratic, 8, 11, REFUTED, false},
        {"near-linear", thread_start, quadratic, 6, 10, REFUTED, true},
        {"near-linear", turns_quadratic, no_counts, 10, 19, REFUTED, false},
        {"O(n^1.5)", quadratic, no_counts, 10, 16, REFUTED, false},
        {"quadratic", linear, no_counts, 10, 14, REFUTED, false},
        {"quadratic", linear, linear, 10, 14, REFUTED, false},
        {"quadratic", linear, linear, 22, 27, REFUTED, true},
        {"near-quadratic", linearithmic, linearithmic, 10, 16, REFUTED, false}};
    check_scenarios(stories, FLIP_COUNT(stories));
}

static void false_counts_hide_no_time(void **state) {
    (void)state;
    static const scenario stories[] = {
        {"near-linear", quadratic, linear, 8, 12, REFUTED, false},
        {"near-linear", quadratic, linear, 8, 11, REFUTED | INCONCLUSIVE, false},
        {"near-linear", between_classes, linear, 10, 20, REFUTED | INCONCLUSIVE, false},
        {"near-linear", turns_quadratic, linear, 10, 20, REFUTED, false},
        {"quadratic", linear, quadratic, 10, 20, REFUTED | INCONCLUSIVE, false},
        {"quadratic", quadratic, linear, 8, 14, HOLDS, false}};
    check_scenarios(stories, FLIP_COUNT(stories));
}

static void logarithms_are_not_guessed(void **state) {
    (void)state;
    static const scenario stories[] = {
        {"n log n", linearithmic, no_counts, 10, 20, HOLDS, false},
        {"n log n", linear, linear, 10, 20, INCONCLUSIVE, false},
        {"n log^2 n", linearithmic, no_counts, 10, 20, INCONCLUSIVE, false},
        {"n log^2 n", linear, no_counts, 10, 13, HOLDS | INCONCLUSIVE, false},
        {"O(n^2)", linear, linear, 10, 14, HOLDS, false},
        {"quadratic", quadratic, quadratic, 10, 11, INCONCLUSIVE, false}};
    check_scenarios(stories, FLIP_COUNT(stories));
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_machine_refutes_no_true_claim),
                                       cmocka_unit_test(only_instructions_vouch_for_bent_time),
                                       cmocka_unit_test(a_hidden_square_is_no_power_in_between),
                                       cmocka_unit_test(bounds_are_judged_on_their_own_side),
                                       cmocka_unit_test(instructions_count_logarithms),
                                       cmocka_unit_test(false_claims_are_refuted),
                                       cmocka_unit_test(false_counts_hide_no_time),
                                       cmocka_unit_test(logarithms_are_not_guessed)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
