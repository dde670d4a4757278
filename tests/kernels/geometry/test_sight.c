/* Path queries and trees against a visibility graph; maps and shadows against searches over path
 * queries, which the distance's convexity makes exact. */
#include "kernels/geometry/sight.h"
#include "tests/kernels/geometry/oracle.h"

static const double TOLERANCE = 1e-10;

/* The source is a random segment, and the guests are the ends of another. */
typedef struct trial {
    flip_pool pool;
    oracle_polygon drawn;
    flip_polygon polygon;
    flip_geodesic path;
    flip_scene scene;
    flip_path_tree trees[2];
    flip_path_map map;
    flip_point source[2];
} trial;

static void set_up(trial *test, flip_random *random, size_t round) {
    test->drawn = oracle_draw(random, round);
    test->pool = (flip_pool){0};
    test->polygon =
        flip_polygon_build(&test->pool, oracle_curve(test->drawn.points, test->drawn.count), NULL);
    test->path = flip_geodesic_take(&test->pool, &test->polygon);
    flip_point ends[4];
    oracle_path(&test->drawn, random, ends, 2);
    oracle_path(&test->drawn, random, ends + 2, 2);
    const flip_site *sites =
        flip_polygon_locate_path(&test->pool, &test->polygon, oracle_curve(ends, 4));
    test->scene = flip_scene_make(&test->pool, &test->polygon, sites + 2, 2);
    for (size_t i = 0; i < 2; i++) {
        test->source[i] = sites[i].at;
        test->trees[i] = flip_path_tree_take(&test->pool, &test->scene, round / 4 % 2);
        flip_path_tree_grow(&test->trees[i], sites[i]);
    }
    test->map = flip_path_map_take(&test->pool, &test->scene);
    flip_path_map_join(&test->map, &test->trees[0], &test->trees[1]);
}

static double query(trial *test, flip_point a, flip_point b) {
    const flip_site sites[] = {flip_polygon_locate(&test->polygon, a),
                               flip_polygon_locate(&test->polygon, b)};
    assert_true(sites[0].triangle != FLIP_NOWHERE && sites[1].triangle != FLIP_NOWHERE);
    return flip_geodesic_find(&test->path, &test->polygon, sites[0], sites[1]);
}

static double gap(trial *test, const flip_point moving[2], const flip_point other[2]);

static double gap_at(trial *test, const flip_point along[2], double share,
                     const flip_point other[2]) {
    const flip_point at = flip_point_between(along[0], along[1], share);
    return gap(test, (flip_point[]){at, at}, other);
}

/* Between two segments, by golden sections on each that has length. */
static double gap(trial *test, const flip_point moving[2], const flip_point other[2]) {
    if (flip_point_same(moving[0], moving[1])) {
        return flip_point_same(other[0], other[1]) ? query(test, moving[0], other[0])
                                                   : gap(test, other, moving);
    }
    const double golden = (sqrt(5) - 1) / 2;
    double bracket[] = {0, 1};
    double values[] = {gap_at(test, moving, 1 - golden, other),
                       gap_at(test, moving, golden, other)};
    for (int i = 0; i < 56; i++) {
        const size_t lower = values[1] < values[0];
        bracket[!lower] = bracket[lower] + golden * (bracket[!lower] - bracket[lower]);
        values[!lower] = values[lower];
        const double share = bracket[!lower] + golden * (bracket[lower] - bracket[!lower]);
        values[lower] = gap_at(test, moving, share, other);
    }
    return flip_min(values[0], values[1]);
}

static void assert_stretch(trial *test, flip_stretch got, const flip_point along[2],
                           const flip_point other[2], double radius) {
    if (got.low > got.high) {
        assert_true(gap(test, along, other) >= radius - TOLERANCE);
        return;
    }
    const double bounds[] = {got.low, got.high};
    for (size_t end = 0; end < 2; end++) {
        const double at_end = gap_at(test, along, (double)end, other);
        if (isinf(bounds[end])) {
            assert_true(at_end <= radius + TOLERANCE);
        } else {
            assert_true(at_end >= radius - TOLERANCE);
            assert_near(gap_at(test, along, bounds[end], other), radius, TOLERANCE);
            const double outside = flip_min(flip_max(bounds[end] + (end ? 1e-3 : -1e-3), 0), 1);
            assert_true(gap_at(test, along, outside, other) >= radius - TOLERANCE);
        }
    }
}

static flip_point leave(const trial *test, flip_point point) {
    return (flip_point){flip_frame_leave(test->polygon.frame, 0, point.x),
                        flip_frame_leave(test->polygon.frame, 1, point.y)};
}

static void paths_and_trees_match_the_visibility_graph(void **state) {
    (void)state;
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(300); round++) {
        trial test;
        set_up(&test, &random, round);
        for (uint32_t node = 0; node < test.scene.node_count; node++) {
            const flip_point at = test.scene.points[node];
            const double wanted =
                test.polygon.frame.scale *
                oracle_distance(&test.drawn, leave(&test, test.source[0]), leave(&test, at));
            assert_near(test.trees[0].nodes[node].distance, wanted, TOLERANCE);
            assert_near(query(&test, test.source[0], at), wanted, TOLERANCE);
            assert_int_equal(test.path.bend_count + 1, test.trees[0].nodes[node].depth);
        }
        flip_pool_close(&test.pool, FLIP_OK);
    }
}

static void a_regrown_tree_is_the_same(void **state) {
    (void)state;
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(200); round++) {
        trial test;
        set_up(&test, &random, round);
        flip_path_tree fresh = flip_path_tree_take(&test.pool, &test.scene, false);
        for (size_t i = 0; i < 40; i++) {
            const flip_point at = oracle_point(&test.drawn, &random);
            const flip_site site =
                flip_polygon_locate(&test.polygon, flip_polygon_enter(&test.polygon, at.x, at.y));
            flip_path_tree_grow(&fresh, site);
            flip_path_tree_regrow(&test.trees[i % 2], &test.trees[1 - i % 2], site);
            assert_memory_equal(test.trees[i % 2].nodes, fresh.nodes,
                                fresh.root * sizeof *fresh.nodes);
        }
        flip_pool_close(&test.pool, FLIP_OK);
    }
}

static void distances_to_segments_are_least(void **state) {
    (void)state;
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(200); round++) {
        trial test;
        set_up(&test, &random, round);
        const flip_point *points = test.scene.points;
        const flip_point source[] = {test.source[0], test.source[0]};
        double walls[ORACLE_MOST_VERTICES];
        uint64_t steps = 0;
        flip_path_tree_wall_distances(&test.trees[0], walls, &steps);
        for (uint32_t c = 0; c < test.polygon.count; c++) {
            const flip_point wall[] = {points[c], points[(c + 1) % test.polygon.count]};
            assert_near(walls[c], gap(&test, wall, source), TOLERANCE);
            assert_near(test.map.distances[c], gap_at(&test, wall, 0, test.source), TOLERANCE);
        }
        flip_pool_close(&test.pool, FLIP_OK);
    }
}

static void assert_cell(trial *test, flip_random *random, uint32_t c, uint32_t d) {
    const flip_point target[] = {test->scene.points[c], test->scene.points[d]};
    const flip_point node[] = {target[0], target[0]};
    const flip_point source[] = {test->source[0], test->source[0]};
    const double least = flip_min(test->map.distances[c], test->map.distances[d]);
    const double most =
        flip_max(test->trees[0].nodes[c].distance, test->trees[1].nodes[d].distance);
    const double radius = flip_random_between(random, 0.8 * least, most) + 1e-6;
    uint64_t steps = 0;
    assert_stretch(test, flip_path_tree_stretch(&test->trees[0], c, d, radius, &steps), target,
                   source, radius);
    assert_stretch(test, flip_path_map_stretch(&test->map, c, radius, &steps), test->source, node,
                   radius);
    assert_stretch(test, flip_path_map_source_shadow(&test->map, c, d, radius, &steps),
                   test->source, target, radius);
    assert_stretch(test, flip_path_map_target_shadow(&test->map, c, d, radius, &steps), target,
                   test->source, radius);
}

static void stretches_end_at_the_radius(void **state) {
    (void)state;
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(400); round++) {
        trial test;
        set_up(&test, &random, round);
        const uint32_t count = test.polygon.count;
        for (size_t i = 0; i < 2; i++) {
            const uint32_t wall = (uint32_t)flip_random_below(&random, count);
            assert_cell(&test, &random, wall, (wall + 1) % count);
            assert_cell(&test, &random, count, count + 1);
        }
        flip_pool_close(&test.pool, FLIP_OK);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(paths_and_trees_match_the_visibility_graph),
        cmocka_unit_test(a_regrown_tree_is_the_same),
        cmocka_unit_test(distances_to_segments_are_least),
        cmocka_unit_test(stretches_end_at_the_radius),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
