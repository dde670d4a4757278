#include "generators/generator.h"
#include "tests/kernels/engines/diagram/replay.h"

enum { MOST_VERTICES = 7 };

typedef struct room {
    oracle_polygon polygon;
    flip_point paths[2][MOST_VERTICES];
    flip_input inputs[3];
    flip_instance instance;
    course_pair pair;
    const char *problem;
} room;

static void draw_paths(room *made, size_t round, flip_random *random) {
    made->polygon = oracle_draw(random, round);
    made->inputs[0].curve = oracle_curve(made->polygon.points, made->polygon.count);
    for (size_t agent = 0; agent < 2; agent++) {
        const size_t count = 1 + flip_random_below(random, MOST_VERTICES);
        oracle_path(&made->polygon, random, made->paths[agent], count);
        made->inputs[1 + agent].curve = oracle_curve(made->paths[agent], count);
    }
    made->problem = "ff-geodesic";
    made->instance = (flip_instance){.inputs = made->inputs, .input_count = 3};
    made->pair = (course_pair){made->inputs[1].curve, made->inputs[2].curve, false, &made->polygon};
}

static void draw_boundary(room *made, size_t round, flip_random *random) {
    const bool euclidean = round % 3 == 0;
    made->polygon = oracle_draw(random, round);
    const flip_curve ring = oracle_curve(made->polygon.points, made->polygon.count);
    made->inputs[0].curve = ring;
    made->problem = "sdw-boundary";
    made->instance =
        (flip_instance){made->inputs, 1, {.metric = euclidean ? FLIP_EUCLIDEAN : FLIP_GEODESIC}};
    made->pair = (course_pair){ring, ring, true, euclidean ? NULL : &made->polygon};
}

typedef void drawing(room *made, size_t round, flip_random *random);

/* Every `period`-th instance is also sampled. */
static void check_rooms(drawing *draw, size_t rounds, size_t period, double step) {
    flip_random random = test_random();
    static room made;
    for (size_t round = 0; round < rounds; round++) {
        draw(&made, round, &random);
        const char *plain = flip_problem_find(made.problem)->implementations[0].name;
        const double value = test_value(made.problem, plain, &made.instance);
        if (round % period == 0) {
            assert_near(value, course_sampled_value(made.pair, step), step);
        }
        assert_all_solve(made.problem, &made.instance, value, value);
        assert_course_replays(made.problem, &made.instance, made.pair, value);
    }
}

static void paths_match_sampling_and_replay(void **state) {
    (void)state;
    check_rooms(draw_paths, test_rounds(300), 40, 0.03);
}

static void boundaries_match_sampling_and_replay(void **state) {
    (void)state;
    check_rooms(draw_boundary, test_rounds(40), 13, 0.08);
}

static void a_convex_room_gives_the_euclidean_value(void **state) {
    (void)state;
    flip_random random = test_random();
    const flip_point walls[] = {{0, 0}, {0.5, 0}, {1, 0}, {1, 1}, {0, 1}};
    flip_point paths[2][MOST_VERTICES];
    for (size_t round = 0; round < test_rounds(300); round++) {
        for (size_t i = 0; i < 2 * (size_t)MOST_VERTICES; i++) {
            paths[i % 2][i / 2] =
                (flip_point){flip_random_unit(&random), flip_random_unit(&random)};
        }
        const flip_input inputs[] = {{.curve = oracle_curve(walls, FLIP_COUNT(walls))},
                                     {.curve = oracle_curve(paths[0], 2 + round % 2)},
                                     {.curve = oracle_curve(paths[1], MOST_VERTICES)}};
        const double value =
            test_value("ff", NULL, &(flip_instance){.inputs = inputs + 1, .input_count = 2});
        assert_all_solve("ff-geodesic", &(flip_instance){.inputs = inputs, .input_count = 3}, value,
                         value);
    }
}

/* Writes every vertex twice, so that each second edge has no length. */
static flip_curve stuttered(flip_curve curve, double scale, double *to) {
    for (size_t i = 0; i < 4 * curve.count; i++) {
        to[i] = scale * (curve.coordinates[i / 4 * 2 + i % 2] + 64);
    }
    return (flip_curve){to, 2 * curve.count, 2};
}

static void values_survive_repeated_vertices_and_any_scale(void **state) {
    (void)state;
    flip_random random = test_random();
    static room made;
    static double coordinates[3][4 * ORACLE_MOST_VERTICES];
    const double scales[] = {-1, 0x1p-800, 0x1p800, 0x1p20, 1};
    for (size_t round = 0; round < test_rounds(40); round++) {
        (round % 5 ? draw_paths : draw_boundary)(&made, round, &random);
        const double scale = scales[flip_random_below(&random, FLIP_COUNT(scales))];
        const double value = fabs(scale) * test_value(made.problem, NULL, &made.instance);
        for (size_t i = 0; i < made.instance.input_count; i++) {
            made.inputs[i].curve = stuttered(made.inputs[i].curve, scale, coordinates[i]);
        }
        assert_all_solve(made.problem, &made.instance, value, value);
        flip_witness motion;
        assert_int_equal(
            flip_witness_find(flip_problem_find(made.problem), &made.instance, value, &motion),
            FLIP_OK);
        double least = INFINITY;
        for (size_t row = 0; row < motion.row_count; row++) {
            least = fmin(least, motion.separations[row]);
        }
        assert_near(least, value, test_tolerance(made.problem, &made.instance));
        flip_witness_free(&motion);
    }
}

static void assert_same_on_two_threads(const char *problem, const flip_instance *instance) {
    flip_result one;
    flip_result two;
    assert_int_equal(flip_solve(problem, NULL, instance, NULL, &one), FLIP_OK);
    assert_int_equal(flip_solve(problem, NULL, instance, &(flip_request){.threads = 2}, &two),
                     FLIP_OK);
    assert_true(one.value == two.value);
    assert_int_equal(one.work.cells, two.work.cells);
    assert_true(one.setup_seconds > 0);
}

static void generated_polygons_agree(void **state) {
    (void)state;
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(2); round++) {
        const flip_problem *problem = flip_problem_find(round % 2 ? "ff-geodesic" : "sdw-boundary");
        for (size_t i = 0; generator_at(problem, i); i++) {
            const generator_order order = {
                .problem = problem, .n = round % 2 ? 40 : 72, .seed = flip_random_bits(&random)};
            generated made;
            assert_int_equal(generator_make(generator_at(problem, i), &order, &made, NULL),
                             FLIP_OK);
            const double value = test_value(problem->name, NULL, &made.instance);
            assert_all_solve(problem->name, &made.instance, value, value);
            if (made.known) {
                assert_near(value, (made.low + made.high) / 2,
                            (made.high - made.low) / 2 +
                                test_tolerance(problem->name, &made.instance));
            }
            assert_same_on_two_threads(problem->name, &made.instance);
            generated_free(&made);
        }
    }
}

/* The agents pass each other on edges that are all but parallel, in a convex room. */
static void a_strip_between_nearly_parallel_edges_is_not_lost(void **state) {
    (void)state;
    const flip_point walls[] = {{0, -0.25}, {0.75, -0.25}, {0.75, 0.01}, {0, 0.01}};
    const flip_point red[] = {{0.3125, -0.096509185314897938},
                              {0.3389808636537468, -0.1046873042208968},
                              {0, 4.4703483581542969e-08},
                              {0.69821260346369307, -0.21562863929501491}};
    const flip_point blue[] = {{0.25, -0.077207379544356858},
                               {0.28914895901334242, -0.089297737193784948},
                               {0.5625, -0.17371660211215778},
                               {0.625, -0.19301841533327946}};
    const flip_input inputs[] = {{.curve = oracle_curve(walls, FLIP_COUNT(walls))},
                                 {.curve = oracle_curve(red, FLIP_COUNT(red))},
                                 {.curve = oracle_curve(blue, FLIP_COUNT(blue))}};
    const flip_instance in_the_open = {.inputs = inputs + 1, .input_count = 2};
    const flip_instance inside = {.inputs = inputs, .input_count = 3};
    const double value = test_value("ff", NULL, &in_the_open);
    assert_all_solve("ff-geodesic", &inside, value, value);
}

static void a_path_through_a_wall_is_refused(void **state) {
    (void)state;
    const flip_point walls[] = {{0, 0}, {2, 0}, {2, 1}, {1, 1}, {1, 2}, {0, 2}};
    const flip_point path[] = {{0.5, 0.5}, {1.9, 0.5}, {0.5, 1.9}};
    const flip_input inputs[] = {{.curve = oracle_curve(walls, FLIP_COUNT(walls))},
                                 {.curve = oracle_curve(path, 1)},
                                 {.curve = oracle_curve(path, 3)}};
    const flip_instance instance = {.inputs = inputs, .input_count = 3};
    flip_result result;
    assert_int_equal(flip_solve("ff-geodesic", NULL, &instance, NULL, &result), FLIP_BAD_INPUT);
    assert_int_equal(result.fault.place.input, 2);
    assert_int_equal(result.fault.place.index, 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(paths_match_sampling_and_replay),
        cmocka_unit_test(boundaries_match_sampling_and_replay),
        cmocka_unit_test(a_convex_room_gives_the_euclidean_value),
        cmocka_unit_test(values_survive_repeated_vertices_and_any_scale),
        cmocka_unit_test(generated_polygons_agree),
        cmocka_unit_test(a_strip_between_nearly_parallel_edges_is_not_lost),
        cmocka_unit_test(a_path_through_a_wall_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
