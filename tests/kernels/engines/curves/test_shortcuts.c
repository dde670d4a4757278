/* The quick stages of `pruned` and `auto` against the plain implementations, on smooth, stopping
 * and tied curves. */
#include "kernels/problems/ff/pairing.h"
#include "tests/kernels/engines/curves/routes.h"

#include <math.h>

enum { LONGEST = 400 };

typedef struct trips {
    double coordinates[2][LONGEST * ROUTE_MOST_DIMENSIONS];
    flip_input inputs[2];
    flip_instance instance;
} trips;

static trips drawn;

static void draw(flip_random *random, size_t round) {
    const route way = route_draw(random);
    const size_t longest = round % 50 == 0 ? LONGEST : round % 3 == 0 ? 12 : 70;
    for (size_t i = 0; i < 2; i++) {
        const size_t count = 1 + flip_random_below(random, longest);
        drawn.inputs[i].curve = route_trip(&way, random, count, drawn.coordinates[i]);
    }
    drawn.instance = (flip_instance){.inputs = drawn.inputs, .input_count = 2};
}

static flip_result solve(const char *problem, const char *way, flip_request request) {
    return solve_curves(problem, way, drawn.inputs[0].curve, drawn.inputs[1].curve, request);
}

static bool decides(const char *problem, const char *way, double threshold) {
    return solve(problem, way, (flip_request){.decide = true, .threshold = threshold}).answer;
}

static void assert_decides_around(const char *problem, double value, double margin,
                                  flip_random *random) {
    const bool classical = flip_problem_find(problem)->classical;
    const double far = margin + value * pow(10, flip_random_between(random, -4, 0.3));
    assert_true(decides(problem, "pruned", value));
    assert_int_equal(decides(problem, "pruned", nextafter(value + margin, INFINITY)), classical);
    assert_int_equal(decides(problem, "pruned", nextafter(value - margin, -INFINITY)), !classical);
    assert_int_equal(decides(problem, "auto", nextafter(value + far, INFINITY)), classical);
    assert_int_equal(decides(problem, "auto", nextafter(value - far, -INFINITY)), !classical);
}

static void continuous_values_are_confirmed_by_rows(void **state) {
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(12000); round++) {
        const bool classical = round % 4 > 0;
        const char *problem = classical ? "frechet" : "ff";
        draw(&random, round / 4);
        const double value = solve(problem, "pruned", (flip_request){0}).value;
        const double margin = flip_max(test_tolerance(problem, &drawn.instance) / 16, 1e-300);
        assert_int_equal(decides(problem, "rows-bisection", value + margin), classical);
        assert_int_equal(decides(problem, "rows-bisection", value - margin), !classical);
        assert_decides_around(problem, value, margin, &random);
    }
    (void)state;
}

static void discrete_values_are_those_of_rows(void **state) {
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(12000); round++) {
        const char *problem = round % 2 ? "dfrechet" : "dff";
        draw(&random, round / 2);
        const double value = solve(problem, "rows", (flip_request){0}).value;
        assert_near(solve(problem, "pruned", (flip_request){0}).value, value, 0);
        assert_near(solve(problem, "auto", (flip_request){0}).value, value, 0);
        assert_decides_around(problem, value, 0, &random);
    }
    (void)state;
}

/* Or the test above would be one of the stages that follow them. */
static void shortcuts_settle_most_frechet_values(void **state) {
    flip_random random = test_random();
    size_t settled = 0;
    size_t with_slabs = 0;
    for (size_t round = 0; round < 1000; round++) {
        draw(&random, round);
        const flip_curve_pair pair = flip_curve_pair_of(&drawn.instance, true);
        flip_pool pool = {0};
        flip_result result = {0};
        double bound = 0;
        const bool done =
            flip_continuous_shortcuts(&pool, &pair, &(flip_request){0}, &result, &bound);
        settled += done;
        with_slabs += done && result.work.decisions > 1;
        assert_int_equal(flip_pool_close(&pool, FLIP_OK), FLIP_OK);
    }
    assert_in_range(settled, 800, 1000);
    assert_in_range(with_slabs, 50, 1000);
    (void)state;
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(continuous_values_are_confirmed_by_rows),
                                       cmocka_unit_test(discrete_values_are_those_of_rows),
                                       cmocka_unit_test(shortcuts_settle_most_frechet_values)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
