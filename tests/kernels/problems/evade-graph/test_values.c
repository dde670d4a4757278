#include "tests/support/graphs.h"

#include <math.h>
#include <string.h>

enum { LONGEST_WALK = 200 };

typedef struct game {
    small_graph graph;
    uint32_t walk[LONGEST_WALK];
    flip_input inputs[2];
    flip_instance instance;
    bool reaches[MOST_VERTICES][MOST_VERTICES]; /* in one step of Blue's */
} game;

static void find_reaches(game *g) {
    const flip_options *options = &g->instance.options;
    for (size_t from = 0; from < g->graph.vertex_count; from++) {
        bool *now = memset(g->reaches[from], 0, sizeof g->reaches[from]);
        now[from] = true;
        for (size_t hop = 0; hop < flip_min_size(options->speed.value, MOST_VERTICES); hop++) {
            bool before[MOST_VERTICES];
            memcpy(before, now, sizeof before);
            for (size_t e = 0; e < g->graph.edge_count; e++) {
                now[g->graph.edges[e].to] |= before[g->graph.edges[e].from];
                now[g->graph.edges[e].from] |= !options->directed && before[g->graph.edges[e].to];
            }
        }
    }
}

static void draw_game(game *g, flip_random *random) {
    const size_t n = 1 + flip_random_below(random, 40);
    small_graph_draw(&g->graph, random, n, flip_random_below(random, 1 + n / 3), 64);
    for (size_t e = 0; e < g->graph.edge_count; e++) {
        g->graph.lengths[e] = 1;
    }
    small_graph_measure(&g->graph);
    const uint32_t speeds[] = {0, 1, 1, 2, 3, 5, UINT32_MAX};
    flip_options options = {.directed = flip_random_below(random, 3) == 0};
    options.speed = (flip_optional_integer){true, speeds[flip_random_below(random, 7)]};
    options.start_vertex.given = flip_random_below(random, 2);
    options.start_vertex.value = flip_random_below(random, n);
    const size_t steps = 1 + flip_random_below(random, LONGEST_WALK);
    small_graph_walk(&g->graph, random, options.directed, g->walk, steps);
    g->inputs[0] = small_graph_input(&g->graph);
    g->inputs[1] = (flip_input){.walk = {g->walk, steps}};
    g->instance = (flip_instance){g->inputs, 2, options};
    find_reaches(g);
}

/* The best separation for every vertex and step, with no threshold and no search. */
static double best_play(const game *g) {
    const size_t n = g->graph.vertex_count;
    const flip_optional_integer start = g->instance.options.start_vertex;
    double best[2][MOST_VERTICES];
    double value = 0;
    for (size_t step = 0; step < g->inputs[1].walk.count; step++) {
        value = 0;
        for (size_t v = 0; v < n; v++) {
            double kept = step == 0 && (!start.given || start.value == v) ? INFINITY : 0;
            for (size_t u = 0; step > 0 && u < n; u++) {
                kept = g->reaches[u][v] ? flip_max(kept, best[(step + 1) % 2][u]) : kept;
            }
            best[step % 2][v] = flip_min(kept, g->graph.distances[g->walk[step]][v]);
            value = flip_max(value, best[step % 2][v]);
        }
    }
    return value;
}

static void replay(const game *g, double value) {
    flip_witness witness;
    assert_int_equal(
        flip_witness_find(flip_problem_find("evade-graph"), &g->instance, value, &witness),
        FLIP_OK);
    assert_int_equal(witness.row_count, g->inputs[1].walk.count);
    const flip_optional_integer start = g->instance.options.start_vertex;
    assert_true(!start.given || witness.vertices[1] == start.value);
    for (size_t row = 0; row < witness.row_count; row++) {
        const uint32_t *at = witness.vertices + 2 * row;
        assert_int_equal(at[0], g->walk[row]);
        assert_true(row == 0 || g->reaches[at[-1]][at[1]]);
        assert_near(witness.separations[row], g->graph.distances[at[0]][at[1]], 0);
        assert_true(witness.separations[row] >= value);
    }
    flip_witness_free(&witness);
}

static void value_and_witness_match_the_best_play(void **state) {
    (void)state;
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(400); round++) {
        game g;
        draw_game(&g, &random);
        const double value = best_play(&g);
        assert_all_solve("evade-graph", &g.instance, value, value);
        replay(&g, value);
    }
}

static void more_speed_never_hurts_blue(void **state) {
    (void)state;
    flip_random random = test_random();
    size_t gains = 0;
    for (size_t round = 0; round < 40 + test_rounds(60); round++) {
        game g;
        draw_game(&g, &random);
        double slower = 0;
        for (uint32_t speed = 0; speed < 8; speed++) {
            g.instance.options.speed.value = speed;
            const double value = test_value("evade-graph", NULL, &g.instance);
            assert_true(value >= slower);
            gains += speed > 0 && value > slower;
            slower = value;
        }
    }
    assert_true(gains > 0);
}

static void bad_input_and_lack_of_room_are_refused(void **state) {
    (void)state;
    const flip_edge edges[] = {{0, 1}, {1, 2}, {3, 2}};
    flip_input inputs[] = {{.graph = {4, 3, edges}}, {.walk = {(uint32_t[]){0, 1, 1, 2, 3, 0}, 5}}};
    flip_instance instance = {.inputs = inputs, .input_count = 2};
    flip_result result;
    const flip_request cramped = {.memory_limit = 16};
    assert_int_equal(flip_solve("evade-graph", "time-expanded", &instance, &cramped, &result),
                     FLIP_TOO_LARGE);
    inputs[1].walk.count = 6;
    for (size_t directed = 0; directed < 2; directed++) {
        instance.options.directed = directed;
        assert_int_equal(flip_solve("evade-graph", NULL, &instance, NULL, &result), FLIP_BAD_INPUT);
        assert_true(result.fault.place.input == 1 && result.fault.place.index == 5 - directed);
    }
    inputs[0].graph.edge_count = 2;
    assert_int_equal(flip_solve("evade-graph", NULL, &instance, NULL, &result), FLIP_BAD_INPUT);
    assert_non_null(strstr(result.fault.message, "not connected: it has 2 parts"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(value_and_witness_match_the_best_play),
        cmocka_unit_test(more_speed_never_hurts_blue),
        cmocka_unit_test(bad_input_and_lack_of_room_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
