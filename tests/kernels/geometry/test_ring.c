/* Orientation, the check and the triangulation. */
#include "generators/generator.h"
#include "kernels/geometry/polygon.h"
#include "tests/kernels/geometry/oracle.h"

#include <string.h>

/* Near the diagonal, rounded arithmetic gets about half of these wrong. */
static void orientation_is_exact(void **state) {
    (void)state;
    for (int i = 0; i < 64; i++) {
        for (int j = 0; j < 64; j++) {
            const flip_point point = {0.5 + i * 0x1p-53, 0.5 + j * 0x1p-53};
            assert_int_equal(flip_side(point, (flip_point){12, 12}, (flip_point){24, 24}),
                             (j > i) - (j < i));
        }
    }
}

static flip_status check(const flip_point *ring, size_t count, flip_fault *fault) {
    const flip_input input = {.curve = oracle_curve(ring, count)};
    return flip_check(flip_problem_find("sdw-polygon"), &(flip_instance){&input, .input_count = 1},
                      fault);
}

/* Triangles with area, glued side to side into a disc whose rim is the ring, tile the ring. */
static void assert_tiled(flip_curve ring) {
    flip_pool pool = {0};
    const flip_polygon polygon = flip_polygon_build(&pool, ring, NULL);
    size_t walls = 0;
    for (uint32_t t = 0; t + 2 < polygon.count; t++) {
        const uint32_t *corners = polygon.triangles[t].corners;
        assert_true(flip_orient(polygon.points[corners[0]], polygon.points[corners[1]],
                                polygon.points[corners[2]]) > 0);
        for (uint32_t i = 0; i < 3; i++) {
            const uint32_t gate = polygon.triangles[t].gates[i];
            if (gate == FLIP_NOWHERE) {
                assert_int_equal((corners[(i + 1) % 3] + 1) % polygon.count, corners[(i + 2) % 3]);
                walls++;
                continue;
            }
            const flip_triangle *beyond = &polygon.triangles[gate / 4];
            assert_int_equal(beyond->gates[gate % 4], 4 * t + i);
            assert_int_equal(beyond->corners[(gate % 4 + 1) % 3], corners[(i + 2) % 3]);
            assert_int_equal(beyond->corners[(gate % 4 + 2) % 3], corners[(i + 1) % 3]);
        }
    }
    assert_int_equal(walls, polygon.count);
    flip_pool_close(&pool, FLIP_OK);
}

/* Moves one vertex at a time, and keeps the move if the ring stays simple. */
static void check_agrees_with_all_pairs(void **state) {
    (void)state;
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(100); round++) {
        oracle_polygon polygon = oracle_draw(&random, 1);
        const size_t count = polygon.count;
        for (size_t move = 0; move < 300; move++) {
            const size_t i = flip_random_below(&random, count);
            const flip_point old = polygon.points[i];
            const flip_point moved = {(double)flip_random_below(&random, 8) / 8,
                                      (double)flip_random_below(&random, 8) / 8};
            if (flip_point_same(moved, polygon.points[(i + 1) % count]) ||
                flip_point_same(moved, polygon.points[(i + count - 1) % count])) {
                continue;
            }
            polygon.points[i] = moved;
            const bool simple = oracle_is_simple(polygon.points, count);
            assert_int_equal(check(polygon.points, count, NULL), simple ? FLIP_OK : FLIP_BAD_INPUT);
            if (simple) {
                assert_tiled(oracle_curve(polygon.points, count));
            } else {
                polygon.points[i] = old;
            }
        }
    }
}

static void generated_rings_are_tiled(void **state) {
    (void)state;
    const flip_problem *problem = flip_problem_find("evade-polygon");
    for (size_t i = 0; generator_at(problem, i); i++) {
        for (size_t n = 1; n < 6000; n += 1 + n / 4) {
            generated made;
            const generator_order order = {.problem = problem, .n = n, .seed = n};
            assert_int_equal(generator_make(generator_at(problem, i), &order, &made, NULL),
                             FLIP_OK);
            assert_int_equal(flip_check(problem, &made.instance, NULL), FLIP_OK);
            assert_tiled(made.instance.inputs[0].curve);
            generated_free(&made);
        }
    }
}

static void assert_fault(flip_fault fault, const char *cause, flip_place place) {
    if (!strstr(fault.message, cause)) {
        fail_msg("'%s' does not say '%s'", fault.message, cause);
    }
    assert_true(fault.located);
    assert_int_equal(fault.place.input, place.input);
    assert_int_equal(fault.place.part, place.part);
    assert_int_equal(fault.place.index, place.index);
}

static void bad_rings_have_a_place(void **state) {
    (void)state;
    static const struct {
        size_t count;
        flip_point ring[7];
        const char *cause;
        flip_place place;
    } rings[] = {
        {5,
         {{0, 0}, {0, 0}, {4, 0}, {0, 4}, {4, 4}},
         "crosses itself at (2, 2)",
         {0, FLIP_EDGE, 2}},
        {5,
         {{0, 0}, {4, 0}, {4, 4}, {2, 0}, {0, 4}},
         "touches itself at (2, 0)",
         {0, FLIP_VERTEX, 3}},
        {6,
         {{0, 0}, {2, 2}, {4, 0}, {4, 4}, {2, 2}, {0, 4}},
         "twice at (2, 2)",
         {0, FLIP_VERTEX, 4}},
        {4, {{0, 0}, {6, 0}, {4, 0}, {4, 4}}, "doubles back", {0, FLIP_VERTEX, 1}},
        {3, {{0, 0}, {1, 1}, {3, 3}}, "no area", {0}},
        {3, {{5, 5}, {5, 5}, {5, 5}}, "no area", {0}},
    };
    for (size_t i = 0; i < FLIP_COUNT(rings); i++) {
        flip_fault fault;
        assert_int_equal(check(rings[i].ring, rings[i].count, &fault), FLIP_BAD_INPUT);
        assert_fault(fault, rings[i].cause, rings[i].place);
    }
}

static flip_fault check_in_an_ell(const flip_point path[3], flip_options options) {
    static const flip_point ell[] = {{0, 0}, {4, 0}, {4, 2}, {2, 2}, {2, 4}, {0, 4}};
    const flip_input inputs[] = {{.curve = oracle_curve(ell, 6)}, {.curve = oracle_curve(path, 3)}};
    flip_fault fault;
    flip_check(flip_problem_find("evade-polygon"), &(flip_instance){inputs, 2, options}, &fault);
    return fault;
}

static void what_lies_outside_has_a_place(void **state) {
    (void)state;
    const flip_point grazing[] = {{4, 0}, {3, 1}, {0, 4}};
    const flip_options none = {0};
    assert_string_equal(check_in_an_ell(grazing, none).message, "");
    assert_fault(check_in_an_ell((flip_point[]){{1, 1}, {3, 1}, {1, 3.00000001}}, none),
                 "corner at (2, 2)", (flip_place){1, FLIP_EDGE, 1});
    assert_fault(check_in_an_ell((flip_point[]){{1, 1}, {4, 2}, {2, 4}}, none), "leaves",
                 (flip_place){1, FLIP_EDGE, 1});
    assert_fault(check_in_an_ell((flip_point[]){{1, 1}, {1, 1}, {1, -1e-8}}, none), "outside",
                 (flip_place){1, FLIP_VERTEX, 2});
    assert_fault(check_in_an_ell(grazing, (flip_options){.start = {true, 3, 3}}), "--start 3,3",
                 (flip_place){0});
    assert_fault(check_in_an_ell(grazing, (flip_options){.start = {true, 1e300, 0}}), "--start",
                 (flip_place){0});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(orientation_is_exact),
        cmocka_unit_test(check_agrees_with_all_pairs),
        cmocka_unit_test(generated_rings_are_tiled),
        cmocka_unit_test(bad_rings_have_a_place),
        cmocka_unit_test(what_lies_outside_has_a_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
