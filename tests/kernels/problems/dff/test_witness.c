/* Replays witnesses, and checks the pair of vertices that is said to fix the value. */
#include "tests/kernels/problems/dff/pairs.h"

#include <math.h>

static void assert_row_is_a_legal_hop(const flip_instance *pair, const flip_witness *witness,
                                      size_t row) {
    double moved = 0;
    for (size_t agent = 0; agent < 2; agent++) {
        const flip_curve curve = pair->inputs[agent].curve;
        const double at = witness->progress[2 * row + agent];
        const double step = row ? at - witness->progress[2 * row - 2 + agent] : at + 1;
        assert_true(step == 1 || (row > 0 && step == 0));
        assert_true(row + 1 < witness->row_count ? at < (double)curve.count
                                                 : at == (double)curve.count - 1);
        assert_memory_equal(witness->coordinates + (2 * row + agent) * curve.dimension,
                            curve.coordinates + (size_t)at * curve.dimension,
                            curve.dimension * sizeof(double));
        moved += step;
    }
    assert_true(moved > 0);
}

static void assert_witness_keeps(const flip_problem *problem, const flip_instance *pair,
                                 double value) {
    const double tolerance = test_tolerance(problem->name, pair);
    flip_witness witness;
    assert_int_equal(flip_witness_find(problem, pair, value, &witness), FLIP_OK);
    assert_true(witness.hops && witness.agent_count == 2);
    double tightest = NAN;
    for (size_t row = 0; row < witness.row_count; row++) {
        assert_row_is_a_legal_hop(pair, &witness, row);
        const double distance = discrete_distance(pair, (size_t)witness.progress[2 * row],
                                                  (size_t)witness.progress[2 * row + 1]);
        assert_near(witness.separations[row], distance, tolerance);
        tightest = problem->classical ? fmax(tightest, distance) : fmin(tightest, distance);
    }
    assert_near(tightest, value, tolerance);
    flip_witness_free(&witness);
}

static void assert_explained(const flip_problem *problem, const flip_instance *pair, double value) {
    flip_result result = {.value = value};
    assert_int_equal(flip_explain(problem, pair, &result), FLIP_OK);
    assert_string_equal(result.event.kind, "vertex-vertex");
    assert_near(discrete_distance(pair, result.event.features[0].place.index,
                                  result.event.features[1].place.index),
                value, test_tolerance(problem->name, pair));
}

static void check_and_free(const char *problem, generated made) {
    const double value = test_value(problem, "simd", &made.instance);
    assert_witness_keeps(flip_problem_find(problem), &made.instance, value);
    assert_explained(flip_problem_find(problem), &made.instance, value);
    generated_free(&made);
}

static void witnesses_are_legal_and_keep_the_value(void **state) {
    (void)state;
    static const size_t longest[] = {3, 70, 300, 900};
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(800); round++) {
        const char *problem = discrete_problem(round);
        check_and_free(problem, discrete_random_pair(&random, problem, longest[round / 2 % 4]));
    }
}

static void long_curves_take_two_levels_of_saved_rows(void **state) {
    (void)state;
    for (size_t round = 0; round < 2; round++) {
        const char *problem = discrete_problem(round);
        check_and_free(problem, discrete_generate(problem, "twins", 40000, 1,
                                                  (const char *[]){"m=700", "ends=neutral", NULL}));
    }
}

static void a_rounded_value_is_taken_and_a_wrong_one_refused(void **state) {
    (void)state;
    for (size_t round = 0; round < 2; round++) {
        const flip_problem *problem = flip_problem_find(discrete_problem(round));
        generated made =
            discrete_generate(problem->name, "ov-line", 500, 1, (const char *[]){NULL});
        const double better = problem->classical ? -1 : 1;
        assert_witness_keeps(problem, &made.instance, made.low + better * 1e-12);
        flip_witness witness;
        assert_int_equal(
            flip_witness_find(problem, &made.instance, made.low + better * 1e-3, &witness),
            FLIP_BAD_ARGUMENT);
        generated_free(&made);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(witnesses_are_legal_and_keep_the_value),
        cmocka_unit_test(long_curves_take_two_levels_of_saved_rows),
        cmocka_unit_test(a_rounded_value_is_taken_and_a_wrong_one_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
