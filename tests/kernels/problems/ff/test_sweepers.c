/* The tuned sweepers against the row sweep, on diagrams large enough for blocks, tiles and threads;
 * and the generators' promises. */
#include "generators/generator.h"
#include "kernels/problems/ff/simd.h"
#include "tests/kernels/problems/ff/pairs.h"

#include <math.h>
#include <string.h>

static const char *const problems[] = {"ff", "frechet"};
static curve_pair pair;

static flip_result solve(const char *problem, const char *way, const flip_instance *instance,
                         flip_request request) {
    flip_result result;
    assert_int_equal(flip_solve(problem, way, instance, &request, &result), FLIP_OK);
    return result;
}

static bool decides(const char *problem, const char *way, const flip_instance *instance,
                    double threshold) {
    return solve(problem, way, instance, (flip_request){.decide = true, .threshold = threshold})
        .answer;
}

static void assert_rows_confirm(bool classical, const flip_instance *instance, double value) {
    const char *problem = problems[classical];
    const double margin = flip_max(test_tolerance(problem, instance), 1e-300);
    assert_int_equal(decides(problem, "rows-bisection", instance, value + margin), classical);
    assert_int_equal(decides(problem, "rows-bisection", instance, value - margin), !classical);
}

static void pruned_agrees_with_rows(void **state) {
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(2000); round++) {
        const char *problem = problems[round % 2];
        pair_draw(&pair, &random, round % 100 < 2 ? PAIR_MOST_VERTICES : 70, round % 2);
        const double value = test_value(problem, "pruned", pair_instance(&pair));
        assert_rows_confirm(round % 2, &pair.instance, value);
        if (round % 8 < 2) {
            assert_witness_replays(problem, &pair.instance, value);
            assert_event_fits(problem, &pair.instance, value);
        }
    }
    (void)state;
}

static void assert_same_sides(const flip_reach *got, const flip_reach *wanted, size_t count,
                              double tolerance) {
    for (size_t i = 0; i < count; i++) {
        assert_near(flip_min(got[i].first, 1), flip_min(wanted[i].first, 1), tolerance);
        assert_near(flip_min(got[i].last, 1), flip_min(wanted[i].last, 1), tolerance);
    }
}

static void assert_same_front(flip_sweeper *got, flip_sweeper *wanted, double threshold,
                              double tolerance) {
    flip_work work = {0};
    const flip_tile whole = flip_whole_tile(got->space);
    if (flip_sweeper_start(got, whole, threshold) && flip_sweeper_start(wanted, whole, threshold)) {
        got->advance(got, whole, threshold, &work);
        wanted->advance(wanted, whole, threshold, &work);
        assert_same_sides(got->front.walls, wanted->front.walls, got->space->rows, tolerance);
        assert_same_sides(got->front.floors, wanted->front.floors, got->space->columns, tolerance);
    }
}

static void every_simd_level_leaves_the_same_front(void **state) {
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(2000); round++) {
        flip_pool pool = {0};
        pair_draw(&pair, &random, 30, round % 2);
        const flip_input *inputs = pair_instance(&pair)->inputs;
        flip_euclidean metric = flip_euclidean_make(&pool, inputs[0].curve, inputs[1].curve, false);
        metric.space.classical = round % 2;
        flip_row_sweeper rows = flip_row_sweeper_make(&pool, &metric.space);
        flip_simd_sweeper widest = flip_simd_sweeper_make(&pool, &metric);
        flip_simd_sweeper portable = flip_simd_sweeper_make(&pool, &metric);
        portable.sweeper.advance = flip_advance_by_strips_portable;
        const double threshold = flip_random_between(&random, 0.01, round % 2 ? 1 : 0.3);
        assert_same_front(&widest.sweeper, &portable.sweeper, threshold, 0);
        assert_same_front(&widest.sweeper, &rows.sweeper, threshold, 1e-7);
        assert_int_equal(flip_pool_close(&pool, FLIP_OK), FLIP_OK);
    }
    (void)state;
}

static generated generate(const char *problem, const char *name, size_t n, uint64_t seed,
                          const char *setting) {
    const generator_order order = {.problem = flip_problem_find(problem),
                                   .n = n,
                                   .seed = seed,
                                   .assignments = &setting,
                                   .assignment_count = setting != NULL};
    generated made;
    assert_int_equal(generator_make(generator_find(order.problem, name), &order, &made, NULL),
                     FLIP_OK);
    return made;
}

typedef struct hard_case {
    const char *problem, *generator, *setting;
    const char *event; /* NULL where events of several kinds tie */
} hard_case;

static const hard_case hard_cases[] = {
    {"ff", "ov-plane", "answer=no", NULL},
    {"ff", "ov-plane", "answer=yes", NULL},
    {"ff", "three-edges", NULL, "equidistant"},
    {"frechet", "swings", "dimension=1", "equidistant"},
    {"frechet", "swings", "dimension=2", "equidistant"},
};

static void generators_keep_their_promises(void **state) {
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(5); round++) {
        const hard_case hard = hard_cases[round % FLIP_COUNT(hard_cases)];
        generated made = generate(hard.problem, hard.generator, 1 + flip_random_below(&random, 170),
                                  flip_random_bits(&random), hard.setting);
        const double value = test_value(hard.problem, "simd-selection", &made.instance);
        assert_true(made.known);
        assert_near(value, (made.low + made.high) / 2, (made.high - made.low) / 2 + 1e-12);
        assert_all_solve(hard.problem, &made.instance, value, value);
        assert_witness_replays(hard.problem, &made.instance, value);
        const flip_event event = assert_event_fits(hard.problem, &made.instance, value);
        if (hard.event) {
            assert_string_equal(event.kind, hard.event);
        }
        generated_free(&made);
    }
    (void)state;
}

/* Of one decision: a search adds work of lower order, which would blur the growth. */
static double pruned_cells(hard_case hard, size_t n) {
    generated made = generate(hard.problem, hard.generator, n, 1, hard.setting);
    const double kept = strcmp(hard.problem, "ff") == 0 ? made.low : made.high;
    const flip_request request = {
        .decide = true, .threshold = made.hard_threshold > 0 ? made.hard_threshold : kept};
    const flip_result result = solve(hard.problem, "pruned", &made.instance, request);
    const double share = (double)result.work.cells / (double)made.n / (double)made.n;
    generated_free(&made);
    return share;
}

static void pruning_does_not_escape_the_hard_generators(void **state) {
    for (size_t i = 0; i < FLIP_COUNT(hard_cases); i++) {
        const double small = pruned_cells(hard_cases[i], 1024);
        assert_true(small > 0.1 && pruned_cells(hard_cases[i], 4096) > 0.7 * small);
    }
    (void)state;
}

static void threads_change_neither_value_nor_work(void **state) {
    static const char *const ways[] = {"antidiagonal-selection", "simd-selection", "pruned"};
    generated made = generate("frechet", "swings", 520, 3, NULL);
    for (size_t i = 0; i < FLIP_COUNT(ways); i++) {
        const flip_result one = solve("frechet", ways[i], &made.instance, (flip_request){0});
        const flip_result two =
            solve("frechet", ways[i], &made.instance, (flip_request){.threads = 3});
        assert_true(one.value == two.value);
        assert_memory_equal(&one.work, &two.work, sizeof one.work);
        assert_rows_confirm(true, &made.instance, two.value);
    }
    generated_free(&made);
    (void)state;
}

static void searches_over_critical_values_need_few_decisions(void **state) {
    static const char *const ways[] = {"simd-selection", "simd-parametric"};
    generated made = generate("ff", "ov-plane", 300, 1, NULL);
    for (size_t i = 0; i < FLIP_COUNT(ways); i++) {
        const flip_result result = solve("ff", ways[i], &made.instance, (flip_request){0});
        assert_near(result.value, sqrt(10) / 4, 1e-14);
        assert_in_range(result.work.decisions, 2, 14);
    }
    generated_free(&made);
    (void)state;
}

static void parametric_search_refuses_what_would_not_fit(void **state) {
    generated made = generate("ff", "ov-plane", 300, 1, NULL);
    flip_request request = {.memory_limit = 1 << 20};
    flip_result result;
    assert_int_equal(flip_solve("ff", "simd-parametric", &made.instance, &request, &result),
                     FLIP_TOO_LARGE);
    assert_non_null(strstr(result.fault.message, "simd-selection"));
    assert_near(solve("ff", "simd-selection", &made.instance, request).value, made.low, 1e-12);
    request.decide = true;
    assert_true(solve("ff", "simd-parametric", &made.instance, request).answer);
    generated_free(&made);
    (void)state;
}

static void auto_hands_a_line_to_linear(void **state) {
    pair = (curve_pair){{{0, 2, 1}, {5, 3, 4}}, .counts = {3, 3}, .dimension = 1};
    const flip_result result = solve("ff", "auto", pair_instance(&pair), (flip_request){0});
    assert_string_equal(result.implementation, "linear");
    assert_near(result.value, 2, 0);
    (void)state;
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pruned_agrees_with_rows),
        cmocka_unit_test(every_simd_level_leaves_the_same_front),
        cmocka_unit_test(generators_keep_their_promises),
        cmocka_unit_test(pruning_does_not_escape_the_hard_generators),
        cmocka_unit_test(threads_change_neither_value_nor_work),
        cmocka_unit_test(searches_over_critical_values_need_few_decisions),
        cmocka_unit_test(parametric_search_refuses_what_would_not_fit),
        cmocka_unit_test(auto_hands_a_line_to_linear),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
