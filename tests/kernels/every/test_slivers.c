/* Witnesses whose rows lie where a point is hard to place in its polygon. */
#include "tests/kernels/geometry/oracle.h"

static void assert_rows_keep_the_value(const char *problem, const flip_instance *instance) {
    const double value = test_value(problem, NULL, instance);
    flip_witness witness;
    assert_int_equal(flip_witness_find(flip_problem_find(problem), instance, value, &witness),
                     FLIP_OK);
    double least = INFINITY;
    for (size_t row = 0; row < witness.row_count; row++) {
        least = flip_min(least, witness.separations[row]);
    }
    flip_witness_free(&witness);
    assert_near(least, value, test_tolerance(problem, instance));
}

static void red_may_cut_a_corner_by_twice_the_slack(void **state) {
    (void)state;
    const flip_point walls[] = {{2, 1}, {4, 1 + 8e-10}, {6, 1}, {6, 3}, {2, 3}};
    const flip_point red[] = {{6, 3}, {4, 2}, {3, 3}, {2, 3}, {6, 1}, {2, 1}};
    const flip_point blue[] = {{3, 1 + 6e-10}, {5, 3}, {6, 3}, {6, 2}, {6, 1.5}, {5, 2.5}};
    const flip_input inputs[] = {{.curve = oracle_curve(walls, FLIP_COUNT(walls))},
                                 {.curve = oracle_curve(red, FLIP_COUNT(red))},
                                 {.curve = oracle_curve(blue, FLIP_COUNT(blue))}};
    assert_rows_keep_the_value("ff-geodesic", &(flip_instance){.inputs = inputs, .input_count = 3});
}

static void red_may_stop_near_the_tip_of_a_needle(void **state) {
    (void)state;
    const flip_point walls[] = {
        {0.7500000037252903, 0.375}, {0.2500000074505806, 0.125}, {1, 0.5},
        {1.2500000074505806, 0.625}, {1.2500000223517418, 0.625}, {0.25000001862645149, 0.125}};
    const flip_input input = {.curve = oracle_curve(walls, FLIP_COUNT(walls))};
    assert_rows_keep_the_value("sdw-polygon", &(flip_instance){.inputs = &input, .input_count = 1});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(red_may_cut_a_corner_by_twice_the_slack),
        cmocka_unit_test(red_may_stop_near_the_tip_of_a_needle),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
