#include "generators/generator.h"
#include "kernels/engines/loops/labels.h"
#include "tests/kernels/engines/diagram/replay.h"

#include <string.h>

enum { MOST_VERTICES = 40, MOST_AXES = 3 };

typedef struct loops {
    double at[2][2 * MOST_VERTICES * MOST_AXES];
    flip_input inputs[2];
    flip_instance instance;
} loops;

/* A coarse grid gives repeated, collinear and touching edges. */
static void draw(loops *made, size_t round, size_t longest, flip_random *random) {
    const size_t dimension = round % 4 == 3 ? 1 + round / 12 % MOST_AXES : 2;
    for (size_t agent = 0; agent < 2; agent++) {
        const size_t count = 1 + flip_random_below(random, longest);
        for (size_t i = 0; i < count * dimension; i++) {
            const double any = flip_random_unit(random);
            made->at[agent][i] = round % 3 ? any : floor(5 * any) / 4;
        }
        made->inputs[agent].curve = (flip_curve){made->at[agent], count, dimension};
    }
    made->instance = (flip_instance){.inputs = made->inputs, .input_count = 2};
}

static course_pair pair_of(const flip_instance *instance) {
    return (course_pair){instance->inputs[0].curve, instance->inputs[1].curve, true, NULL};
}

static void the_plain_value_matches_sampling(void **state) {
    (void)state;
    flip_random random = test_random();
    static loops made;
    for (size_t round = 0; round < test_rounds(80); round++) {
        draw(&made, round, 6, &random);
        assert_near(test_value("ff-closed", "starts", &made.instance),
                    course_sampled_value(pair_of(&made.instance), 0.02), 0.02);
    }
}

static void all_agree_and_the_witness_replays(void **state) {
    (void)state;
    flip_random random = test_random();
    static loops made;
    for (size_t round = 0; round < test_rounds(800); round++) {
        draw(&made, round, round % 25 ? 9 : MOST_VERTICES, &random);
        const double value = test_value("ff-closed", "starts", &made.instance);
        assert_all_solve("ff-closed", &made.instance, value, value);
        assert_course_replays("ff-closed", &made.instance, pair_of(&made.instance), value);
    }
}

/* The same loop with its edges halved, from another vertex, perhaps backwards, and scaled. */
static flip_curve redrawn(flip_curve curve, bool backwards, double scale, double *to,
                          flip_random *random) {
    const size_t count = 2 * curve.count;
    const size_t shift = flip_random_below(random, count);
    for (size_t i = 0; i < count * curve.dimension; i++) {
        const size_t vertex = i / curve.dimension;
        const size_t half = (shift + (backwards ? count - vertex : vertex)) % count;
        const double *axis = curve.coordinates + i % curve.dimension;
        const double sum =
            axis[half / 2 * curve.dimension] + axis[(half + 1) / 2 % curve.count * curve.dimension];
        to[i] = scale * (sum / 2 + 1024);
    }
    return (flip_curve){to, count, curve.dimension};
}

static void the_value_survives_swapping_splitting_turning_and_any_scale(void **state) {
    (void)state;
    flip_random random = test_random();
    static loops made;
    static loops other;
    const double scales[] = {1, -1, 0x1p-800, 0x1p800, 0x1p20};
    for (size_t round = 0; round < test_rounds(300); round++) {
        draw(&made, round, 8, &random);
        const double scale = scales[round % FLIP_COUNT(scales)];
        for (size_t agent = 0; agent < 2; agent++) {
            other.inputs[1 - agent].curve =
                redrawn(made.inputs[agent].curve, round % 2, scale, other.at[agent], &random);
        }
        other.instance = (flip_instance){.inputs = other.inputs, .input_count = 2};
        const double value = fabs(scale) * test_value("ff-closed", "pointers", &made.instance);
        assert_all_solve("ff-closed", &other.instance, value, value);
    }
}

/* Bisection asks about 0.25, at which three of Blue's edges just touch Red's first vertex. */
static void a_touching_obstacle_does_not_split_a_stretch(void **state) {
    (void)state;
    const double red[] = {0.5, 0,    0,    0.25, 0,   0,    0.75, 0.25, 0.5,
                          0.5, 0.25, 0.25, 0.5,  0.5, 0.75, 1,    0.5,  0};
    const double blue[] = {0.25, 0, 0.5, 0.25, 0.75, 0.25, 0.25, 0.5, 1, 0.5, 0.5, 1};
    const flip_input inputs[] = {{.curve = {red, 9, 2}}, {.curve = {blue, 6, 2}}};
    const double value = 1.25 / sqrt(17);
    assert_all_solve("ff-closed", &(flip_instance){.inputs = inputs, .input_count = 2}, value,
                     value);
}

static generated generate(const char *name, size_t n, uint64_t seed) {
    const generator_order order = {.problem = flip_problem_find("ff-closed"), .n = n, .seed = seed};
    generated made;
    assert_int_equal(generator_make(generator_find(order.problem, name), &order, &made, NULL),
                     FLIP_OK);
    return made;
}

static void generated_loops_have_their_value(void **state) {
    (void)state;
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(12); round++) {
        const size_t n = 1 + flip_random_below(&random, 70);
        generated made = generate(round % 2 ? "islands" : "laps", n, flip_random_bits(&random));
        const double value =
            made.known ? made.low : test_value("ff-closed", "starts", &made.instance);
        assert_all_solve("ff-closed", &made.instance, value, value);
        assert_course_replays("ff-closed", &made.instance, pair_of(&made.instance), value);
        generated_free(&made);
    }
}

static double cells_to_decide(const char *implementation, size_t n) {
    generated made = generate("laps", n, 1);
    const flip_request request = {.decide = true, .threshold = made.hard_threshold};
    flip_result result;
    assert_int_equal(flip_solve("ff-closed", implementation, &made.instance, &request, &result),
                     FLIP_OK);
    generated_free(&made);
    return (double)result.work.cells;
}

static void laps_are_cubic_for_starts_and_quadratic_for_pointers(void **state) {
    (void)state;
    assert_near(cells_to_decide("starts", 128) / cells_to_decide("starts", 64), 8, 0.7);
    assert_near(cells_to_decide("pointers", 128) / cells_to_decide("pointers", 64), 4, 0.2);
}

static flip_status solve_within(const char *problem, const flip_instance *instance, size_t bytes,
                                flip_result *result) {
    return flip_solve(problem, "pointers", instance, &(flip_request){.memory_limit = bytes},
                      result);
}

static void a_euclidean_survey_in_strips_gives_the_same(void **state) {
    (void)state;
    for (uint64_t seed = 1; seed <= 6; seed++) {
        generated made = generate(seed % 2 ? "laps" : "islands", 100, seed);
        flip_result whole;
        flip_result strips;
        assert_int_equal(solve_within("ff-closed", &made.instance, 0, &whole), FLIP_OK);
        assert_int_equal(solve_within("ff-closed", &made.instance, 50000 * seed, &strips), FLIP_OK);
        assert_near(strips.value, whole.value, 0);
        generated_free(&made);
    }
}

static void a_geodesic_survey_that_would_not_fit_is_refused(void **state) {
    (void)state;
    const double ring[] = {0, 0, 4, 0, 5, 2, 2, 2, 2, 4, 0, 5};
    const flip_instance instance = {&(flip_input){.curve = {ring, 6, 2}}, .input_count = 1};
    flip_result result;
    assert_int_equal(solve_within("sdw-boundary", &instance, 100, &result), FLIP_TOO_LARGE);
    assert_non_null(strstr(result.fault.message, "starts"));
}

/* Each obstacle parts the wall at a random height, and a path from below it climbs over it. An
 * array would shift a quarter of its entries for each. */
static void a_long_list_of_labels_costs_a_logarithm_a_cell(void **state) {
    (void)state;
    enum { COUNT = 1 << 14 };
    static flip_entry room[3 * COUNT];
    flip_random random = test_random();
    flip_labelled_wall wall = flip_empty_wall(room, INFINITY);
    for (size_t i = COUNT; i > 0; i--) {
        flip_labels_prepend(&wall, (double)i / (COUNT + 1), (double)i);
    }
    for (size_t i = 0; i < COUNT; i++) {
        const double height = flip_random_unit(&random);
        flip_labelled_floor floor = FLIP_UNLABELLED;
        wall.reach.last = wall.reach.first;
        flip_labels_cross_obstacle(&wall, &floor, (flip_span){0.5, 2},
                                   (flip_span){height, height + 1e-12});
    }
    assert_in_range(wall.steps, COUNT, 3 * 14 * COUNT);
    size_t entries = 0;
    double last = -1;
    for (const flip_entry *entry; (entry = flip_labels_take_lowest(&wall)); entries++) {
        assert_true(entry->from > last);
        last = entry->from;
    }
    assert_in_range(entries, 2 * COUNT - 16, 2 * COUNT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_plain_value_matches_sampling),
        cmocka_unit_test(all_agree_and_the_witness_replays),
        cmocka_unit_test(the_value_survives_swapping_splitting_turning_and_any_scale),
        cmocka_unit_test(a_touching_obstacle_does_not_split_a_stretch),
        cmocka_unit_test(generated_loops_have_their_value),
        cmocka_unit_test(laps_are_cubic_for_starts_and_quadratic_for_pointers),
        cmocka_unit_test(a_euclidean_survey_in_strips_gives_the_same),
        cmocka_unit_test(a_geodesic_survey_that_would_not_fit_is_refused),
        cmocka_unit_test(a_long_list_of_labels_costs_a_logarithm_a_cell),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
