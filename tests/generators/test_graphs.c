#include "generators/generator.h"
#include "tests/support/testing.h"

static generated make(const char *problem, const char *name, size_t n, flip_options options,
                      const char *first, const char *second) {
    const char *assignments[] = {first, second};
    const generator_order order = {flip_problem_find(problem), n, n, options, assignments,
                                   !!first + !!second};
    generated made;
    flip_fault fault;
    if (generator_make(generator_find(order.problem, name), &order, &made, &fault) != FLIP_OK) {
        fail_msg("%s: %s", name, fault.message);
    }
    return made;
}

/* Every instance is legal and the implementations agree on it; `known` says if it has an answer. */
static void assert_sound(const char *problem, generated made, bool known) {
    assert_int_equal(made.known, known);
    const double value = test_value(problem, NULL, &made.instance);
    assert_all_solve(problem, &made.instance, known ? made.low : value, known ? made.high : value);
    generated_free(&made);
}

static void trees_have_their_planted_widths(void **state) {
    (void)state;
    const char *names[] = {"random-tree", "path", "star", "caterpillar"};
    for (size_t i = 0; i < 4 * 30; i++) {
        assert_sound("sdw-tree",
                     make("sdw-tree", names[i % 4], 1 + i / 4, (flip_options){0}, NULL, NULL),
                     i % 4 > 0);
    }
}

static void assert_no_edge_repeats(flip_graph graph, bool directed) {
    for (const flip_edge *a = graph.edges; a < graph.edges + graph.edge_count; a++) {
        for (const flip_edge *b = graph.edges; b < a; b++) {
            assert_false(a->from == b->from && a->to == b->to);
            assert_false(!directed && a->from == b->to && a->to == b->from);
        }
    }
}

static void walks_keep_to_the_arcs(void **state) {
    (void)state;
    const char *names[] = {"expander", "grid", "chords"};
    for (size_t n = 1; n < 40; n += 3) {
        for (size_t i = 0; i < 12; i++) {
            const flip_options options = {.directed = i / 3 % 2};
            const generated made = make("evade-graph", names[i % 3], n, options, "k=150",
                                        i < 6 ? "walk=tour" : "walk=random");
            assert_int_equal(made.instance.inputs[1].walk.count, 150);
            assert_no_edge_repeats(made.instance.inputs[0].graph, options.directed);
            assert_sound("evade-graph", made, false);
        }
        assert_sound("evade-graph",
                     make("evade-graph", "chords", n, (flip_options){0}, "chords=0", NULL), true);
    }
}

static void networks_serve_both_metrics(void **state) {
    (void)state;
    const flip_options geodesic = {.metric = FLIP_GEODESIC};
    const flip_options euclidean = {0};
    for (size_t n = 1; n < 30; n += 7) {
        assert_sound("evade-network", make("evade-network", "ring", n, geodesic, "k=50", NULL),
                     true);
        assert_sound("sdw-network", make("sdw-network", "ring", n, geodesic, NULL, NULL), true);
        assert_sound("evade-network", make("evade-network", "roads", n, geodesic, "loops=0", NULL),
                     false);
        const generated two = make("sdw-network", "roads", n, euclidean, "m=20", "loops=1");
        assert_int_equal(two.instance.input_count, 2);
        assert_sound("sdw-network", two, false);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(trees_have_their_planted_widths),
        cmocka_unit_test(walks_keep_to_the_arcs),
        cmocka_unit_test(networks_serve_both_metrics),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
