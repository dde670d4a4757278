#include "generators/generator.h"
#include "tests/kernels/engines/network/replay.h"
#include "tests/kernels/engines/network/sampling.h"

#include <math.h>
#include <string.h>

enum { LONGEST_WALK = 128, FINE_LATTICE = 1 << 30 };

typedef struct game {
    const char *problem;
    small_graph networks[2];
    const small_graph *red, *blue;
    uint32_t vertices[LONGEST_WALK];
    double curve[2 * LONGEST_WALK];
    flip_walk walk;
    flip_input inputs[2];
    flip_instance instance;
} game;

static void set_walk(game *g, size_t count) {
    for (size_t i = 0; i < 2 * count; i++) {
        g->curve[i] = g->red->points[2 * g->vertices[i / 2] + i % 2];
    }
    g->walk = (flip_walk){g->vertices, count};
    g->inputs[0] = small_graph_input(g->blue);
    g->inputs[1] = (flip_input){.curve = {g->curve, count, 2}};
    g->instance.input_count = 2;
}

/* A coarse lattice gives ties, and edges that lie along each other. */
static void draw_game(game *g, flip_random *random, bool evading, size_t most, size_t lattice) {
    const bool geodesic = flip_random_below(random, 2);
    const bool two = !geodesic && flip_random_below(random, 2);
    for (size_t i = 0; i <= two; i++) {
        const size_t n = 1 + flip_random_below(random, most);
        small_graph_draw(&g->networks[i], random, n,
                         (n == 1) + flip_random_below(random, n / 2 + 2), lattice);
        g->inputs[i] = small_graph_input(&g->networks[i]);
    }
    g->problem = evading ? "evade-network" : "sdw-network";
    g->red = &g->networks[0];
    g->blue = &g->networks[two];
    g->walk = (flip_walk){0};
    g->instance =
        (flip_instance){g->inputs, 1U + two, {.metric = geodesic ? FLIP_GEODESIC : FLIP_EUCLIDEAN}};
    if (evading) {
        const size_t count = 1 + flip_random_below(random, 3 * most);
        small_graph_walk(g->red, random, false, g->vertices, count);
        set_walk(g, count);
    }
}

static double plain_value(const game *g) {
    return test_value(g->problem, flip_problem_find(g->problem)->implementations[0].name,
                      &g->instance);
}

static void the_plain_value_matches_sampling(void **state) {
    (void)state;
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(200); round++) {
        game g;
        draw_game(&g, &random, round % 2, 7, round % 3 ? FINE_LATTICE : 4);
        const bool geodesic = g.instance.options.metric == FLIP_GEODESIC;
        const sampled wanted = round % 2 ? sample_evasion(g.red, g.walk, g.blue, geodesic)
                                         : sample_width(g.red, g.blue, geodesic);
        assert_near(plain_value(&g), wanted.value, wanted.slack + 1e-9);
    }
}

static void all_implementations_agree_and_witnesses_replay(void **state) {
    (void)state;
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(240); round++) {
        game g;
        const bool coarse = round % 3 == 0;
        draw_game(&g, &random, round % 2, round % 5 ? 8 : 24, coarse ? 5 : FINE_LATTICE);
        const double value = plain_value(&g);
        assert_all_solve(g.problem, &g.instance, value, value);
        if (!coarse) {
            replay_on_networks(g.problem, &g.instance, g.red, g.walk, g.blue,
                               test_value(g.problem, NULL, &g.instance));
        }
    }
}

/* The bounds of both sweeps fail only now and then, so this takes many instances, on one thread. */
static void sweeps_are_mended_where_they_miss(void **state) {
    (void)state;
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(3000); round++) {
        game g;
        draw_game(&g, &random, true, 9, FINE_LATTICE);
        flip_result result;
        assert_int_equal(flip_solve(g.problem, "sweep", &g.instance, NULL, &result), FLIP_OK);
        assert_near(result.value, plain_value(&g), test_tolerance(g.problem, &g.instance));
        if (result.work.decisions > 1) {
            replay_on_networks(g.problem, &g.instance, g.red, g.walk, g.blue, result.value);
        }
    }
}

static void values_follow_scale_and_offset(void **state) {
    (void)state;
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(24); round++) {
        game g;
        draw_game(&g, &random, round % 2, 8, 1024);
        const double scale = ldexp(1, (int)flip_random_below(&random, 1600) - 800);
        const double value = plain_value(&g) * scale;
        for (size_t i = 0; i <= (g.red != g.blue); i++) {
            for (size_t j = 0; j < 2 * g.networks[i].vertex_count; j++) {
                g.networks[i].points[j] = (g.networks[i].points[j] - 0x1p40) * scale;
            }
        }
        if (g.walk.count > 0) {
            set_walk(&g, g.walk.count);
        }
        assert_all_solve(g.problem, &g.instance, value, value);
    }
}

/* Leaves each vertex by the edge after the one it came by. */
static void tour(game *g, size_t count) {
    size_t edge = 0;
    g->vertices[0] = 0;
    for (size_t i = 1; i < count; i++) {
        const uint32_t at = g->vertices[i - 1];
        do {
            edge = (edge + 1) % g->red->edge_count;
        } while (g->red->edges[edge].from != at && g->red->edges[edge].to != at);
        g->vertices[i] = g->red->edges[edge].from ^ g->red->edges[edge].to ^ at;
    }
    set_walk(g, count);
}

static void on_a_tree_the_three_widths_agree(void **state) {
    (void)state;
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(60); round++) {
        game g = {.red = g.networks, .blue = g.networks};
        small_graph_draw(g.networks, &random, 2 + flip_random_below(&random, 20), 0, 16);
        g.inputs[0] = small_graph_input(g.red);
        g.instance = (flip_instance){g.inputs, 1, {.metric = FLIP_GEODESIC}};
        const double width = test_value("sdw-tree", NULL, &g.instance);
        assert_all_solve("sdw-network", &g.instance, width, width);
        tour(&g, 6 * g.red->edge_count + 1);
        assert_all_solve("evade-network", &g.instance, width, width);
    }
}

static void on_a_cycle_the_geodesic_width_is_half_its_length(void **state) {
    (void)state;
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(20); round++) {
        game g = {.red = g.networks, .blue = g.networks};
        small_graph *cycle = g.networks;
        const size_t n = 3 + flip_random_below(&random, 20);
        small_graph_draw(cycle, &random, n, 1, 16);
        double half = 0;
        for (size_t v = 0; v < n; v++) {
            cycle->edges[v] = (flip_edge){v, (v + 1) % n};
            half += point_distance(cycle->points + 2 * v, cycle->points + 2 * ((v + 1) % n)) / 2;
        }
        g.inputs[0] = small_graph_input(cycle);
        g.instance = (flip_instance){g.inputs, 1, {.metric = FLIP_GEODESIC}};
        assert_all_solve("sdw-network", &g.instance, half, half);
        tour(&g, 2 * n);
        assert_all_solve("evade-network", &g.instance, half, half);
    }
}

/* Large enough for listed moves, several rounds of selection, and many batches of steps. */
static void larger_networks_agree_with_or_without_a_table(void **state) {
    (void)state;
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(8); round++) {
        const flip_problem *problem =
            flip_problem_find(round % 2 ? "evade-network" : "sdw-network");
        const generator_order order = {.problem = problem,
                                       .n = 150,
                                       .seed = flip_random_bits(&random),
                                       .options.metric =
                                           round / 2 % 2 ? FLIP_GEODESIC : FLIP_EUCLIDEAN};
        generated made;
        assert_int_equal(generator_make(generator_at(problem, round / 4 % 2), &order, &made, NULL),
                         FLIP_OK);
        const double value = test_value(problem->name, NULL, &made.instance);
        const double tolerance = test_tolerance(problem->name, &made.instance);
        assert_true(!made.known || fabs(value - made.low) <= tolerance);
        assert_all_solve(problem->name, &made.instance, value, value);
        flip_result result;
        const flip_request cramped = {.memory_limit = 4096};
        assert_int_equal(flip_solve(problem->name, NULL, &made.instance, &cramped, &result),
                         round % 2 ? FLIP_OK : FLIP_TOO_LARGE);
        assert_near(result.value, round % 2 ? value : 0, 0);
        generated_free(&made);
    }
}

static void assert_refused(const char *problem, const flip_instance *instance, const char *words,
                           size_t index) {
    flip_fault fault;
    assert_int_equal(flip_check(flip_problem_find(problem), instance, &fault), FLIP_BAD_INPUT);
    assert_non_null(strstr(fault.message, words));
    assert_int_equal(fault.place.index, index);
}

static void equal_points_meet_and_bad_input_is_refused(void **state) {
    (void)state;
    const double points[] = {0, 0, 4, 0, 4, -0.0, 4, 3, 9, 9};
    const flip_input joined = {.graph = {4, 2, (flip_edge[]){{0, 1}, {2, 3}}, NULL, points}};
    flip_input inputs[] = {joined, {.curve = {(double[]){0, 0, 4, 0, 4, 3, 0, 0, 1, 0}, 2, 2}}};
    flip_instance instance = {inputs, 2, {.metric = FLIP_GEODESIC}};
    assert_all_solve("evade-network", &instance, 3, 3);
    inputs[1].curve.count = 4;
    assert_refused("evade-network", &instance, "no edges lead straight here", 3);
    inputs[1].curve = (flip_curve){(double[]){0, 0, 4, 0, 4, 3, 4, 0, 1, 0}, 5, 2};
    assert_refused("evade-network", &instance, "none of its vertices", 4);
    inputs[0].graph.vertex_count = 5;
    assert_refused("evade-network", &instance, "not connected: it has 2 parts", 0);
    instance.options.metric = FLIP_EUCLIDEAN;
    assert_all_solve("evade-network", &instance, sqrt(61), sqrt(61));
    inputs[1] = inputs[0];
    assert_refused("sdw-network", &instance, "not connected: it has 2 parts", 0);
    inputs[0] = joined;
    assert_all_solve("sdw-network", &instance, sqrt(61), sqrt(61));
    instance.options.metric = FLIP_GEODESIC;
    assert_refused("sdw-network", &instance, "second network", 0);
}

/* A street 0-1-2-3 in decimals that round off its line, with a side road at 2 that bends back to 0,
 * and a dead end that overlaps it. */
static void red_may_pass_crossings_in_one_straight_edge(void **state) {
    (void)state;
    const double points[] = {0, 0, 0.1, 0.3, 0.7, 2.1, 1.1, 3.3, 3, 0, 0.3, 0.9};
    const flip_edge edges[] = {{0, 5}, {0, 1}, {1, 2}, {2, 3}, {2, 4}, {4, 0}};
    const double stopping[] = {0, 0, 0.1, 0.3, 0.7, 2.1, 1.1, 3.3, 0.7, 2.1, 0.1, 0.3};
    const double passing[] = {0, 0, 1.1, 3.3, 1.1, 3.3, 0.1, 0.3, 3, 0};
    flip_input inputs[] = {{.graph = {6, 6, edges, NULL, points}}, {.curve = {stopping, 6, 2}}};
    const flip_instance instance = {inputs, 2, {.metric = FLIP_GEODESIC}};
    const double value = test_value("evade-network", NULL, &instance);
    assert_true(value > 1);
    inputs[1].curve = (flip_curve){passing, 4, 2};
    assert_all_solve("evade-network", &instance, value, value);
    inputs[1].curve.count = 5;
    assert_refused("evade-network", &instance, "no edges lead straight here", 4);
}

static void a_threshold_whose_square_vanishes_is_still_met(void **state) {
    (void)state;
    const double red[] = {-1, 1, 0, 1, -1, 2, -1, 2, 0, 2, 0, 1};
    const double blue[] = {-1, 1, -1, 1, -1, 1, 0, 1, 0, 1};
    const flip_edge red_edges[] = {{0, 1}, {2, 0}, {1, 3}, {4, 2}, {4, 5}, {4, 3}, {5, 5}};
    const flip_edge blue_edges[] = {{2, 3}, {2, 4}, {4, 4}, {3, 0}};
    const flip_input inputs[] = {{.graph = {6, 7, red_edges, NULL, red}},
                                 {.graph = {5, 4, blue_edges, NULL, blue}}};
    const flip_instance instance = {inputs, .input_count = 2};
    assert_all_solve("sdw-network", &instance, 0.5, 0.5);
    const flip_request request = {.decide = true, .threshold = 1e-300};
    flip_result result;
    assert_int_equal(flip_solve("sdw-network", "vertex-pairs", &instance, &request, &result),
                     FLIP_OK);
    assert_true(result.answer);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_plain_value_matches_sampling),
        cmocka_unit_test(all_implementations_agree_and_witnesses_replay),
        cmocka_unit_test(sweeps_are_mended_where_they_miss),
        cmocka_unit_test(values_follow_scale_and_offset),
        cmocka_unit_test(on_a_tree_the_three_widths_agree),
        cmocka_unit_test(on_a_cycle_the_geodesic_width_is_half_its_length),
        cmocka_unit_test(larger_networks_agree_with_or_without_a_table),
        cmocka_unit_test(equal_points_meet_and_bad_input_is_refused),
        cmocka_unit_test(red_may_pass_crossings_in_one_straight_edge),
        cmocka_unit_test(a_threshold_whose_square_vanishes_is_still_met),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
