/* `rows` against a search of all paths, and every other implementation against `rows`. */
#include "tests/kernels/problems/dff/pairs.h"

#include <math.h>
#include <string.h>

static double best_of_all_paths(const flip_instance *pair, bool classical, size_t red,
                                size_t blue) {
    const size_t reds = pair->inputs[0].curve.count;
    const size_t blues = pair->inputs[1].curve.count;
    const double here = discrete_distance(pair, red, blue);
    double onward = NAN;
    for (size_t move = 1; move <= 3; move++) {
        if (red + move / 2 < reds && blue + move % 2 < blues) {
            const double rest = best_of_all_paths(pair, classical, red + move / 2, blue + move % 2);
            onward = classical ? fmin(onward, rest) : fmax(onward, rest);
        }
    }
    return classical ? fmax(here, onward) : fmin(here, onward);
}

static void rows_finds_the_best_of_all_paths(void **state) {
    (void)state;
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(1000); round++) {
        const char *problem = discrete_problem(round);
        generated made = discrete_random_pair(&random, problem, 6);
        assert_near(test_value(problem, "rows", &made.instance),
                    best_of_all_paths(&made.instance, flip_problem_find(problem)->classical, 0, 0),
                    1e-12);
        generated_free(&made);
    }
}

static flip_result solve(const char *problem, const char *way, const flip_instance *pair,
                         flip_request request) {
    flip_result result;
    assert_int_equal(flip_solve(problem, way, pair, &request, &result), FLIP_OK);
    return result;
}

/* To the last place: the value, yes at the value, and no at the next double past it. */
static void assert_exact(const char *problem, const char *way, int threads,
                         const flip_instance *pair, double value) {
    const double past = nextafter(value, flip_problem_find(problem)->classical ? -1 : INFINITY);
    const flip_request at_value = {.threads = threads, .decide = true, .threshold = value};
    const flip_request past_value = {.threads = threads, .decide = true, .threshold = past};
    const double got = solve(problem, way, pair, (flip_request){.threads = threads}).value;
    if (got != value || !solve(problem, way, pair, at_value).answer ||
        solve(problem, way, pair, past_value).answer) {
        fail_msg("%s by %s, %zu by %zu vertices: value %.17g or its decisions; wanted %.17g",
                 problem, way, pair->inputs[0].curve.count, pair->inputs[1].curve.count, got,
                 value);
    }
}

static void compare(const char *plain, const char *way, int threads, size_t rounds,
                    size_t longest) {
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(rounds); round++) {
        const char *problem = discrete_problem(round);
        generated made = discrete_random_pair(&random, problem, longest);
        assert_exact(problem, way, threads, &made.instance,
                     test_value(problem, plain, &made.instance));
        generated_free(&made);
    }
}

static void tables_match_rows(void **state) {
    (void)state;
    compare("rows", "antidiagonal", 1, 200, 40);
    compare("rows", "antidiagonal", 1, 12, 1500);
    compare("rows", "antidiagonal", 3, 12, 1500);
    compare("rows", "simd", 1, 1000, 20);
    compare("rows", "simd", 1, 500, 140);
    compare("rows", "wavefront", 1, 30, 800);
    compare("rows", "wavefront", 3, 30, 800);
}

static void bitset_matches_the_table(void **state) {
    (void)state;
    compare("rows", "bitset", 1, 500, 10);
    compare("simd", "bitset", 1, 300, 200);
    compare("simd", "bitset", 1, 40, 1300);
}

/* Long enough for several panels, where paths die out and enter again further down. */
static void bitset_matches_the_table_on_a_line(void **state) {
    (void)state;
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(600); round++) {
        const char *problem = discrete_problem(round);
        generated made = discrete_random_pair(&random, problem, 2500);
        if (made.instance.inputs[0].curve.dimension == 1) {
            assert_exact(problem, "bitset", 1, &made.instance,
                         test_value(problem, "simd", &made.instance));
        }
        generated_free(&made);
    }
}

static void pruning_matches_the_table(void **state) {
    (void)state;
    compare("rows", "pruned", 1, 2000, 70);
    compare("simd", "pruned", 1, 3000, 500);
    compare("simd", "pruned", 1, 150, 4000);
    compare("simd", "auto", 1, 300, 1000);
    compare("simd", "auto", 2, 100, 1000);
}

static void decisions_that_halve_the_window_keep_the_value(void **state) {
    (void)state;
    flip_random random = test_random();
    uint64_t decisions = 0;
    for (size_t round = 0; round < test_rounds(12) || decisions == 0; round++) {
        assert_true(round < test_rounds(12) + 100);
        const char *problem = discrete_problem(round);
        generated made = discrete_generate(problem, "walks", 9000, flip_random_bits(&random),
                                           (const char *[]){"ends=neutral", NULL});
        const flip_result result = solve(problem, "pruned", &made.instance, (flip_request){0});
        assert_near(result.value, test_value(problem, "simd", &made.instance), 0);
        decisions += result.work.decisions;
        generated_free(&made);
    }
}

static void holds_at_any_scale_and_offset(void **state) {
    (void)state;
    static const double frames[][2] = {{1e-300, 0}, {1e290, 0}, {1, 1e15}, {0x1p-20, -1e6}};
    static const double shape[] = {2, 9, 4, 6, 1, 9, 9, 8, 7, 9, 6, 8,
                                   6, 4, 4, 8, 2, 0, 9, 8, 1, 2, 3, 3};
    for (size_t i = 0; i < FLIP_COUNT(frames); i++) {
        double at[FLIP_COUNT(shape)];
        for (size_t k = 0; k < FLIP_COUNT(shape); k++) {
            at[k] = shape[k] * frames[i][0] + frames[i][1];
        }
        const flip_input inputs[] = {{.curve = {at, 7, 2}}, {.curve = {at + 14, 5, 2}}};
        const flip_instance pair = {.inputs = inputs, .input_count = 2};
        /* Ending a row at its first blocked cell gives the root of 61 for the first. */
        assert_all_solve("dfrechet", &pair, sqrt(32) * frames[i][0], sqrt(32) * frames[i][0]);
        assert_all_solve("dff", &pair, sqrt(5) * frames[i][0], sqrt(5) * frames[i][0]);
    }
}

static void takes_any_threshold_on_equal_points(void **state) {
    (void)state;
    static const double thresholds[] = {-INFINITY, -1, 0, 1e-320, 1, 1e308, INFINITY};
    static const double zeros[200] = {0};
    for (size_t round = 0; round < 4; round++) {
        const flip_problem *problem = flip_problem_find(discrete_problem(round));
        const size_t dimension = 1 + round / 2;
        const flip_input inputs[] = {{.curve = {zeros, 100, dimension}},
                                     {.curve = {zeros, 70, dimension}}};
        const flip_instance pair = {.inputs = inputs, .input_count = 2};
        assert_all_solve(problem->name, &pair, 0, 0);
        for (size_t k = 0; k < problem->implementation_count * FLIP_COUNT(thresholds); k++) {
            const flip_implementation *way = &problem->implementations[k / FLIP_COUNT(thresholds)];
            const double at = thresholds[k % FLIP_COUNT(thresholds)];
            const flip_request request = {.decide = true, .threshold = at};
            assert_true(way->yardstick || solve(problem->name, way->name, &pair, request).answer ==
                                              (problem->classical ? at >= 0 : at <= 0));
        }
    }
}

static double work_of(const char *problem, const char *way, const char *source, size_t n,
                      const char *setting) {
    generated made = discrete_generate(problem, source, n, 1, (const char *[]){setting, NULL});
    const flip_work work = solve(problem, way, &made.instance, (flip_request){0}).work;
    const double cells = (double)made.n * (double)made.n;
    generated_free(&made);
    return (double)(work.cells + work.steps) / cells;
}

static void pruning_skips_most_of_a_walk_but_not_of_ov_line(void **state) {
    (void)state;
    for (size_t round = 0; round < 2; round++) {
        const char *problem = discrete_problem(round);
        assert_true(work_of(problem, "auto", "walks", 32768, "ends=neutral") < 0.05);
        assert_true(work_of(problem, "auto", "twins", 32768, "ends=neutral") < 0.05);
        assert_true(work_of(problem, "pruned", "ov-line", 8192, "answer=no") > 0.2);
        assert_true(work_of(problem, "bitset", "ov-line", 8192, "answer=no") > 0.2 / 64);
    }
}

static void auto_decides_on_a_narrow_front_by_bits(void **state) {
    (void)state;
    const char *shapes[] = {"dimension=1", "dimension=2", "dimension=3"};
    flip_random random = test_random();
    size_t by_bits[2] = {0};
    for (size_t round = 0; round < test_rounds(60) || !by_bits[0] || !by_bits[1]; round++) {
        assert_true(round < test_rounds(60) + 300);
        generated made =
            discrete_generate("dfrechet", "twins", 256 + flip_random_below(&random, 2000),
                              flip_random_bits(&random), (const char *[]){shapes[round % 3], NULL});
        const double value = test_value("dfrechet", "simd", &made.instance);
        assert_exact("dfrechet", "auto", 1, &made.instance, value);
        const flip_request request = {.decide = true, .threshold = value * (round % 2 ? 1 : 0.99)};
        const flip_result result = solve("dfrechet", "auto", &made.instance, request);
        assert_int_equal(result.answer, round % 2);
        by_bits[result.answer] += strcmp(result.implementation, "bitset") == 0;
        generated_free(&made);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rows_finds_the_best_of_all_paths),
        cmocka_unit_test(tables_match_rows),
        cmocka_unit_test(bitset_matches_the_table),
        cmocka_unit_test(bitset_matches_the_table_on_a_line),
        cmocka_unit_test(pruning_matches_the_table),
        cmocka_unit_test(decisions_that_halve_the_window_keep_the_value),
        cmocka_unit_test(holds_at_any_scale_and_offset),
        cmocka_unit_test(takes_any_threshold_on_equal_points),
        cmocka_unit_test(pruning_skips_most_of_a_walk_but_not_of_ov_line),
        cmocka_unit_test(auto_decides_on_a_narrow_front_by_bits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
