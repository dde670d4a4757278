#include "kernels/base/radix_queue.h"
#include "kernels/engines/roam/roam.h"
#include "tests/support/graphs.h"

#include <math.h>

enum { MOST_STEPS = 9, LAPS = 12 };

typedef struct game {
    flip_pool pool;
    small_graph blue;
    double red[2 * MOST_STEPS * LAPS];
    flip_roam_start start;
    flip_roam roam;
} game;

static void set_red(game *g, size_t count, bool laps) {
    const flip_graph blue = small_graph_input(&g->blue).graph;
    const flip_roam_metric *metric =
        flip_roam_euclidean(&g->pool, blue, (flip_curve){g->red, count, 2}, laps);
    g->roam = (flip_roam){blue, metric, count, laps, .scale = 1, .extent = 1, .ceiling = 2};
}

/* Red's closed curve is written out for many laps. */
static void draw_game(game *g, flip_random *random, bool laps) {
    g->pool = (flip_pool){0};
    small_graph_draw(&g->blue, random, 1 + flip_random_below(random, 10),
                     flip_random_below(random, 4), 1024);
    const size_t count = 1 + flip_random_below(random, MOST_STEPS);
    for (size_t i = 0; i < 2 * count * LAPS; i++) {
        g->red[i] = i < 2 * count ? flip_random_unit(random) : g->red[i - 2 * count];
    }
    set_red(g, count, laps);
}

static double solve(const game *g, flip_roam_method method, int threads) {
    flip_result result = {0};
    assert_int_equal(
        flip_roam_solve(&g->roam, method, &(flip_request){.threads = threads}, &result), FLIP_OK);
    return result.value;
}

static void place_red(const game *g, flip_roam_stop stop, double *point) {
    const double *to = g->red + 2 * stop.step;
    const double *from = stop.step > 0 ? to - 2 : g->red + 2 * (g->roam.step_count - 1);
    point[0] = from[0] * (1 - stop.time) + to[0] * stop.time;
    point[1] = from[1] * (1 - stop.time) + to[1] * stop.time;
}

static void replay_route(game *g, double value) {
    flip_roam_route route;
    assert_int_equal(flip_roam_route_find(&g->pool, &g->roam, value, &route), FLIP_OK);
    const flip_roam_stop first = route.stops[0];
    const flip_roam_stop last = route.stops[route.count - 1];
    assert_true(first.step == 0 && first.time == 1 && last.time == 1);
    assert_true(!g->roam.starts || first.vertex == g->start.vertex);
    assert_true(g->roam.laps ? last.step == 0 && last.vertex == first.vertex
                             : last.step == g->roam.step_count - 1);
    assert_true(route.count >= g->roam.step_count);
    for (const flip_roam_stop *to = route.stops + 1; to < route.stops + route.count; to++) {
        const flip_roam_stop *from = to - 1;
        double red[4];
        double share = 0;
        place_red(g, *from, red);
        place_red(g, *to, red + 2);
        const double *blue = g->blue.points + 2 * to->vertex;
        if (from->vertex == to->vertex) {
            assert_true(from->time == 1 ? to->step == (from->step + 1) % g->roam.step_count
                                        : to->step == from->step && to->time > from->time);
            assert_true(segment_distance(blue, red, red + 2, &share) >= value - 1e-9);
        } else {
            assert_true(from->step == to->step && from->time == to->time);
            assert_true(small_graph_joins(&g->blue, from->vertex, to->vertex, false));
            assert_true(segment_distance(red, g->blue.points + 2 * from->vertex, blue, &share) >=
                        value - 1e-9);
        }
    }
}

/* With room for one move, every turn is a chapter that must be run again. */
static void replay(game *g, double value) {
    for (g->roam.most_moves = 0; g->roam.most_moves < 2; g->roam.most_moves++) {
        replay_route(g, value);
    }
}

static void laps_match_a_long_open_path(void **state) {
    (void)state;
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(200); round++) {
        game g;
        draw_game(&g, &random, true);
        const double value = solve(&g, FLIP_ROAM_SWEEP, 1);
        assert_near(solve(&g, FLIP_ROAM_SWEEP, 2), value, 0);
        assert_near(solve(&g, FLIP_ROAM_ARRIVAL, 1), value, 1e-9);
        assert_near(solve(&g, FLIP_ROAM_SURFACE, 1), value, 1e-9);
        replay(&g, value);
        set_red(&g, g.roam.step_count * LAPS, false);
        assert_near(solve(&g, FLIP_ROAM_SWEEP, 1), value, 1e-9);
        flip_pool_close(&g.pool, FLIP_OK);
    }
}

static void the_best_given_start_is_as_good_as_a_free_one(void **state) {
    (void)state;
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(100); round++) {
        game g;
        draw_game(&g, &random, false);
        const double free_value = solve(&g, FLIP_ROAM_SWEEP, 1);
        double best = 0;
        g.roam.starts = &g.start;
        g.roam.start_count = 1;
        for (uint32_t v = 0; v < g.blue.vertex_count; v++) {
            g.start = (flip_roam_start){v, INFINITY};
            const double value = solve(&g, FLIP_ROAM_SWEEP, 1);
            assert_near(solve(&g, FLIP_ROAM_SURFACE, 1), value, 1e-9);
            replay(&g, value);
            best = fmax(best, value);
            g.start.separation = value / 2;
            assert_near(solve(&g, FLIP_ROAM_SWEEP, 1), value / 2, 1e-9);
        }
        assert_near(best, free_value, 1e-9);
        flip_pool_close(&g.pool, FLIP_OK);
    }
}

/* Blue must cross one edge just after Red leaves it, and the next before Red comes. */
static void the_sweep_alone_can_fall_short(void **state) {
    (void)state;
    game g = {.blue = {3, 2, {{0, 1}, {1, 2}}, .points = {0, -5, 0, 5, 20, -5}},
              .red = {20, -5, 0, 5, 0, 0, 10, 0, 0, 5, 0, -5}};
    set_red(&g, 6, false);
    g.roam.ceiling = 32;
    double bound = 0;
    assert_int_equal(flip_roam_sweep(&g.roam, 1, &bound, &(flip_work){0}), FLIP_OK);
    const double value = 2.5 * (sqrt(5) - 1);
    assert_true(bound < value - 0.1);
    assert_near(solve(&g, FLIP_ROAM_SWEEP, 1), value, 1e-9);
    replay(&g, value);
    flip_roam_route route;
    assert_int_equal(flip_roam_route_find(&g.pool, &g.roam, value + 1e-6, &route),
                     FLIP_BAD_ARGUMENT);
    flip_pool_close(&g.pool, FLIP_OK);
}

static void the_radix_queue_gives_the_least_key(void **state) {
    (void)state;
    enum { COUNT = 2000 };
    flip_random random = test_random();
    flip_pool pool = {0};
    flip_radix_queue *queue = flip_radix_queue_make(&pool, COUNT);
    uint64_t keys[COUNT];
    uint64_t last = 0;
    for (uint32_t added = 0, taken = 0; taken < COUNT;) {
        if (added == taken || (added < COUNT && flip_random_below(&random, 3))) {
            keys[added] =
                last + (flip_random_bits(&random) >> 12U >> flip_random_below(&random, 60));
            flip_radix_queue_add(queue, keys[added], added);
            added++;
            continue;
        }
        const flip_radix_entry *least = flip_radix_queue_take(queue);
        assert_true(least->key == keys[least->item]);
        for (size_t i = 0; i < added; i++) {
            assert_true(keys[i] >= least->key);
        }
        last = least->key;
        keys[least->item] = UINT64_MAX;
        taken++;
    }
    assert_null(flip_radix_queue_take(queue));
    flip_pool_close(&pool, FLIP_OK);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(laps_match_a_long_open_path),
        cmocka_unit_test(the_best_given_start_is_as_good_as_a_free_one),
        cmocka_unit_test(the_sweep_alone_can_fall_short),
        cmocka_unit_test(the_radix_queue_gives_the_least_key),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
