/* All implementations against each other and against planted answers, and witnesses replayed. */
#include "generators/generator.h"
#include "tests/kernels/engines/evasion/drawn.h"

static const char *const PROBLEMS[] = {"evade-polygon", "evade-shortest", "sdw-polygon"};

static void implementations_agree(void **state) {
    (void)state;
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(144); round++) {
        const char *problem = PROBLEMS[round % 3];
        drawn_chase chase;
        chase_draw(&chase, problem, &random, round / 3);
        const double value = test_value(problem, "sweep", &chase.instance);
        assert_all_solve(problem, &chase.instance, value, value);
    }
}

static void safe_vertex_is_evasion_on_that_path(void **state) {
    (void)state;
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(1000); round++) {
        drawn_chase chase;
        chase_draw(&chase, "evade-shortest", &random, round);
        chase.inputs[1].curve = oracle_curve(chase.red, chase.red_count);
        const flip_instance on_path = {chase.inputs, 2, {.start = chase.instance.options.start}};
        assert_near(test_value("evade-shortest", "safe-vertex", &chase.instance),
                    test_value("evade-polygon", "sweep", &on_path),
                    test_tolerance("evade-polygon", &on_path));
    }
}

/* The refuge's way runs along a wall to the path's corner, and in line with its next edge. */
static void a_way_that_grazes_the_path_ends_there(void **state) {
    (void)state;
    static const flip_point upright[] = {{-4, 4}, {6, 4},  {6, 6},   {4, 6},   {4, 12}, {2, 12},
                                         {2, 6},  {-3, 6}, {-3, 20}, {-4, 20}, {4, 11}, {5, 6}};
    for (int angle = 0; angle < 500; angle++) {
        const flip_point turn = {cos(angle), sin(angle)};
        flip_point at[FLIP_COUNT(upright)];
        for (size_t i = 0; i < FLIP_COUNT(upright); i++) {
            at[i] =
                (flip_point){flip_point_dot(turn, upright[i]), flip_point_cross(turn, upright[i])};
        }
        const flip_input ring = {.curve = oracle_curve(at, 10)};
        const flip_options ends = {.from = {true, at[10].x, at[10].y},
                                   .to = {true, at[11].x, at[11].y}};
        assert_near(test_value("evade-shortest", "safe-vertex", &(flip_instance){&ring, 1, ends}),
                    7 + hypot(1, 14), 1e-9);
    }
}

static void planted_answers_hold(void **state) {
    (void)state;
    size_t planted = 0;
    for (size_t p = 0; p < FLIP_COUNT(PROBLEMS); p++) {
        const flip_problem *problem = flip_problem_find(PROBLEMS[p]);
        for (size_t i = 0; generator_at(problem, i); i++) {
            for (size_t n = 1; n < 130; n = 2 * n + 5) {
                generated made;
                const generator_order order = {.problem = problem, .n = n, .seed = n};
                assert_int_equal(generator_make(generator_at(problem, i), &order, &made, NULL),
                                 FLIP_OK);
                const double value = test_value(PROBLEMS[p], "sweep", &made.instance);
                assert_all_solve(PROBLEMS[p], &made.instance, made.known ? made.low : value,
                                 made.known ? made.high : value);
                planted += made.known;
                generated_free(&made);
            }
        }
    }
    assert_int_equal(planted, 5 * 5);
}

static void the_spiral_plants_all_five_answers(void **state) {
    (void)state;
    static const char *const names[] = {"evade-polygon", "evade-shortest", "sdw-polygon",
                                        "sdw-boundary", "ff-geodesic"};
    static const char *const turns[] = {"turns=1", "turns=4", "turns=100"};
    for (size_t round = 0; round < test_rounds(60); round++) {
        const char *name = names[round % FLIP_COUNT(names)];
        const generator_order order = {flip_problem_find(name), 16 + round * 7 % 131,
                                       .assignments = &turns[round % FLIP_COUNT(turns)],
                                       .assignment_count = 1};
        generated made;
        assert_int_equal(generator_make(&spiral_generator, &order, &made, NULL), FLIP_OK);
        assert_true(made.known);
        assert_near(test_value(name, "auto", &made.instance), made.low,
                    test_tolerance(name, &made.instance));
        generated_free(&made);
    }
}

/* A path along a slanted wall is rounded off it, the more so the larger the offset. */
static void any_scale_and_offset_works(void **state) {
    (void)state;
    static const double moves[][2] = {{1e-200, 0}, {1e200, 0}, {3, 1e5}, {1e-3, -70}};
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(128); round++) {
        drawn_chase chase;
        chase_draw(&chase, "evade-polygon", &random, round % 8);
        const double value = test_value("evade-polygon", "auto", &chase.instance);
        const double *move = moves[round / 8 % FLIP_COUNT(moves)];
        for (size_t i = 0; i < chase.polygon.count + chase.red_count; i++) {
            flip_point *at =
                i < chase.red_count ? &chase.red[i] : &chase.polygon.points[i - chase.red_count];
            *at = (flip_point){at->x * move[0] + move[1], at->y * move[0] + move[1]};
        }
        assert_near(test_value("evade-polygon", "auto", &chase.instance) / move[0], value, 2e-9);
    }
}

/* Blue has to cross two edges in turn while Red is in the middle of one. */
static void the_sweep_is_raised_where_it_falls_short(void **state) {
    (void)state;
    static const flip_point ring[] = {{2, 8}, {9, 1}, {5, 8}, {1, 10}};
    static const flip_point red[] = {{9, 1}, {3, 9}, {3, 7}, {7, 4}, {1, 10}, {3, 9}};
    const flip_input inputs[] = {{.curve = oracle_curve(ring, 4)}, {.curve = oracle_curve(red, 6)}};
    assert_all_solve("evade-polygon", &(flip_instance){inputs, .input_count = 2}, 1.92672275915,
                     1.92672275916);
}

static flip_point agent_at(const flip_witness *witness, size_t row, size_t agent) {
    const double *at = witness->coordinates + 4 * row + 2 * agent;
    return (flip_point){at[0], at[1]};
}

/* Red's rows and its path's vertices must merge into one forward motion. */
static void assert_red_keeps_to_its_path(const drawn_chase *chase, const flip_witness *witness) {
    const size_t period = chase->laps ? chase->red_count - 1 : SIZE_MAX;
    size_t next = 0;
    flip_point at = agent_at(witness, 0, 0);
    assert_near(flip_point_distance(at, chase->red[0]), 0, 1e-12);
    for (size_t row = 0; row < witness->row_count; row++) {
        const flip_point to = agent_at(witness, row, 0);
        while ((chase->laps || next < chase->red_count) &&
               flip_point_segment_distance(chase->red[next % period], at, to) < 1e-12) {
            at = chase->red[next++ % period];
        }
        const flip_point ahead =
            next < chase->red_count || chase->laps ? chase->red[next % period] : at;
        assert_near(flip_point_segment_distance(to, at, ahead), 0, 1e-12);
        at = to;
    }
    assert_true(next >= chase->red_count);
}

static void assert_replays(const drawn_chase *chase, const flip_witness *witness, double value) {
    const size_t last = witness->row_count - 1;
    for (size_t row = 0; row <= last; row++) {
        const size_t next = flip_min_size(row + 1, last);
        const flip_point red[] = {agent_at(witness, row, 0), agent_at(witness, next, 0)};
        const flip_point blue[] = {agent_at(witness, row, 1), agent_at(witness, next, 1)};
        assert_true(oracle_sees(&chase->polygon, blue[0], blue[1]));
        assert_near(witness->separations[row], chase_separation(chase, red[0], blue[0]), 1e-9);
        for (int k = 0; k < 8; k++) {
            assert_true(chase_separation(chase, flip_point_between(red[0], red[1], k / 8.0),
                                         flip_point_between(blue[0], blue[1], k / 8.0)) >=
                        value - 2e-9);
        }
    }
    const flip_optional_point start = chase->instance.options.start;
    if (start.given || chase->laps) {
        const flip_point first =
            start.given ? (flip_point){start.x, start.y} : agent_at(witness, last, 1);
        assert_near(flip_point_distance(agent_at(witness, 0, 1), first), 0, 1e-12);
    }
    assert_red_keeps_to_its_path(chase, witness);
}

static void witnesses_keep_the_value(void **state) {
    (void)state;
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(240); round++) {
        const flip_problem *problem = flip_problem_find(PROBLEMS[round % 3]);
        drawn_chase chase;
        chase_draw(&chase, problem->name, &random, round / 3);
        const double value = test_value(problem->name, "auto", &chase.instance);
        flip_witness witness;
        assert_int_equal(flip_witness_find(problem, &chase.instance, value, &witness), FLIP_OK);
        assert_replays(&chase, &witness, value);
        flip_witness_free(&witness);
        assert_int_equal(flip_witness_find(problem, &chase.instance, value + 1e-3, &witness),
                         FLIP_BAD_ARGUMENT);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(implementations_agree),
        cmocka_unit_test(safe_vertex_is_evasion_on_that_path),
        cmocka_unit_test(a_way_that_grazes_the_path_ends_there),
        cmocka_unit_test(planted_answers_hold),
        cmocka_unit_test(the_spiral_plants_all_five_answers),
        cmocka_unit_test(any_scale_and_offset_works),
        cmocka_unit_test(the_sweep_is_raised_where_it_falls_short),
        cmocka_unit_test(witnesses_keep_the_value),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
