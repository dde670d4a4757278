/* The curve generators keep their promises. */
#include "generators/curves/orthogonal.h"
#include "tests/kernels/problems/dff/pairs.h"

#include <math.h>

static void ov_line_has_its_known_value(void **state) {
    (void)state;
    static const char *const bits[] = {"bits=2", "bits=4", "bits=10", "bits=32", "bits=64"};
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(400); round++) {
        const char *problem = discrete_problem(round);
        const bool planted = round / 2 % 2;
        const char *settings[] = {planted ? "answer=yes" : "answer=no", bits[round % 5], NULL};
        const size_t n = 1 + flip_random_below(&random, 600);
        generated made =
            discrete_generate(problem, "ov-line", n, flip_random_bits(&random), settings);
        assert_true(made.known && (made.low == 1) == planted);
        assert_near(test_value(problem, "simd", &made.instance), made.low, 1e-12);
        assert_near(test_value(problem, "auto", &made.instance), made.low, 1e-12);
        generated_free(&made);
    }
}

static void no_column_or_weight_gives_a_no_instance_away(void **state) {
    (void)state;
    flip_pool pool = {0};
    flip_random random = test_random();
    orthogonal_sets sets = {.count = 2000, .bits = 32};
    assert_int_equal(orthogonal_draw(&sets, false, &random, &pool, NULL), FLIP_OK);
    uint64_t everywhere = UINT64_MAX;
    size_t light_pairs = 0;
    for (size_t i = 0; i < sets.count; i++) {
        everywhere &= sets.red[i] | sets.blue[i];
        light_pairs += __builtin_popcountll(sets.red[i]) + __builtin_popcountll(sets.blue[i]) <= 32;
    }
    assert_true(everywhere == 0 && light_pairs > sets.count / 4);
    sets.bits = 7;
    assert_int_equal(orthogonal_draw(&sets, false, &random, &pool, NULL), FLIP_BAD_ARGUMENT);
    flip_pool_close(&pool, FLIP_OK);
}

static void neutral_ends_do_not_fix_the_value(void **state) {
    (void)state;
    static const char *const sources[] = {"walks", "twins", "cloud"};
    for (size_t round = 0; round < 60; round++) {
        const char *problem = discrete_problem(round);
        generated made = discrete_generate(problem, sources[round % 3], 400, round,
                                           (const char *[]){"ends=neutral", "m=300", NULL});
        const double value = test_value(problem, "simd", &made.instance);
        assert_true(fabs(value - discrete_distance(&made.instance, 0, 0)) > 1e-6);
        assert_true(fabs(value - discrete_distance(&made.instance, 399, 299)) > 1e-6);
        generated_free(&made);
    }
}

static void a_twin_strays_no_further_than_its_noise(void **state) {
    (void)state;
    generated made = discrete_generate("dfrechet", "twins", 500, 1,
                                       (const char *[]){"noise=0.25", "dimension=4", NULL});
    assert_near(test_value("dfrechet", "rows", &made.instance), 0.4, 0.1);
    generated_free(&made);
}

static void walks_on_a_line_keep_apart(void **state) {
    (void)state;
    generated made =
        discrete_generate("ff1d", "walks", 300, 1, (const char *[]){"agents=5", "m=77", NULL});
    assert_true(made.instance.input_count == 5 && made.instance.inputs[4].curve.count == 77);
    assert_true(test_value("ff1d", "auto", &made.instance) >= 1);
    generated_free(&made);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ov_line_has_its_known_value),
        cmocka_unit_test(no_column_or_weight_gives_a_no_instance_away),
        cmocka_unit_test(neutral_ends_do_not_fix_the_value),
        cmocka_unit_test(a_twin_strays_no_further_than_its_noise),
        cmocka_unit_test(walks_on_a_line_keep_apart),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
