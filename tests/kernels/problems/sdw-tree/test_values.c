#include "tests/support/graphs.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static void draw_tree(small_graph *tree, flip_random *random) {
    small_graph_draw(tree, random, 1 + flip_random_below(random, 16), 0, 64);
    const bool ties = flip_random_below(random, 2);
    for (size_t e = 0; ties && e < tree->edge_count; e++) {
        tree->lengths[e] = (double)flip_random_below(random, 3);
    }
    small_graph_measure(tree);
}

/* The shortest of the three legs that join three vertices. */
static double shortest_leg(const small_graph *tree, size_t a, size_t b, size_t c) {
    const double ab = tree->distances[a][b];
    const double bc = tree->distances[b][c];
    const double ca = tree->distances[c][a];
    return (ab + bc + ca) / 2 - fmax(ab, fmax(bc, ca));
}

static double best_triple(const small_graph *tree) {
    const size_t n = tree->vertex_count;
    double best = 0;
    for (size_t i = 0; i < n * n * n; i++) {
        best = fmax(best, shortest_leg(tree, i % n, i / n % n, i / n / n));
    }
    return best;
}

static size_t degree(const small_graph *tree, size_t vertex) {
    size_t count = 0;
    for (size_t e = 0; e < tree->edge_count; e++) {
        count += tree->edges[e].from == vertex || tree->edges[e].to == vertex;
    }
    return count;
}

static void assert_event(const small_graph *tree, flip_event event, double width) {
    if (strcmp(event.kind, "path") == 0) {
        for (size_t v = 0; v < tree->vertex_count; v++) {
            assert_true(degree(tree, v) <= 2);
        }
        return;
    }
    assert_int_equal(event.feature_count, 4);
    const size_t centre = event.features[0].place.index;
    assert_true(degree(tree, centre) >= 3);
    for (size_t i = 1; i <= 3; i++) {
        const size_t leaf = event.features[i].place.index;
        const size_t next = event.features[i % 3 + 1].place.index;
        assert_int_equal(degree(tree, leaf), 1);
        assert_int_not_equal(leaf, next);
        assert_true(tree->distances[centre][leaf] >= width - 1e-12);
        assert_near(tree->distances[leaf][next],
                    tree->distances[leaf][centre] + tree->distances[centre][next], 1e-12);
    }
}

/* A closed walk on a tree that takes each edge once each way is a depth-first tour. */
static void replay(const small_graph *tree, const flip_witness *witness, double width) {
    size_t taken[MOST_VERTICES][MOST_VERTICES] = {0};
    size_t steps = 0;
    double least = INFINITY;
    for (size_t row = 0; row < witness->row_count; row++) {
        const uint32_t *at = witness->vertices + 2 * row;
        assert_near(witness->separations[row], tree->distances[at[0]][at[1]], 1e-12);
        least = fmin(least, witness->separations[row]);
        if (row > 0) {
            const int mover = at[0] == at[-2];
            assert_int_equal(at[1 - mover], at[-1 - mover]);
            assert_true(small_graph_joins(tree, at[mover - 2], at[mover], false));
            assert_true(mover == 1 || taken[at[-2]][at[0]]++ == 0);
            steps += mover == 0;
        }
    }
    assert_int_equal(steps, 2 * tree->edge_count);
    assert_near(least, width, 1e-12);
    assert_memory_equal(witness->vertices, witness->vertices + 2 * (witness->row_count - 1),
                        2 * sizeof(uint32_t));
}

static void width_event_and_witness_match_the_best_triple(void **state) {
    (void)state;
    const flip_problem *problem = flip_problem_find("sdw-tree");
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(1000); round++) {
        small_graph tree;
        draw_tree(&tree, &random);
        const flip_input input = small_graph_input(&tree);
        const flip_instance instance = {.inputs = &input, .input_count = 1};
        const double width = best_triple(&tree);
        assert_all_solve("sdw-tree", &instance, width, width);
        for (size_t i = 0; i < problem->implementation_count; i++) {
            flip_result result;
            assert_int_equal(flip_run(&problem->implementations[i], &instance, NULL, &result),
                             FLIP_OK);
            assert_event(&tree, result.event, width);
        }
        flip_witness witness;
        assert_int_equal(flip_witness_find(problem, &instance, width, &witness), FLIP_OK);
        replay(&tree, &witness, width);
        flip_witness_free(&witness);
    }
}

static void a_deep_tree_needs_no_deep_stack(void **state) {
    (void)state;
    const uint32_t count = 300000;
    flip_edge *edges = calloc(count, sizeof *edges);
    double *lengths = calloc(count, sizeof *lengths);
    for (uint32_t e = 0; e < count; e++) {
        edges[e] = (flip_edge){e == count - 7 ? count / 2 : e, e + 1};
        lengths[e] = 1;
    }
    const flip_input input = {.graph = {count + 1, count, edges, lengths, NULL}};
    const flip_instance instance = {.inputs = &input, .input_count = 1};
    assert_near(test_value("sdw-tree", "diameter", &instance), 7, 0);
    assert_near(test_value("sdw-tree", "rerooting", &instance), 7, 0);
    free(edges);
    free(lengths);
}

static void a_cycle_and_a_forest_are_refused(void **state) {
    (void)state;
    const flip_edge edges[] = {{0, 1}, {1, 2}, {2, 0}, {3, 4}};
    flip_input input = {.graph = {5, 4, edges, (double[]){1, 1, 1, 1}, NULL}};
    const flip_instance instance = {.inputs = &input, .input_count = 1};
    flip_result result;
    assert_int_equal(flip_solve("sdw-tree", NULL, &instance, NULL, &result), FLIP_BAD_INPUT);
    assert_non_null(strstr(result.fault.message, "cycle"));
    assert_true(result.fault.place.part == FLIP_EDGE && result.fault.place.index == 2);
    input.graph.edge_count = 2;
    assert_int_equal(flip_solve("sdw-tree", NULL, &instance, NULL, &result), FLIP_BAD_INPUT);
    assert_non_null(strstr(result.fault.message, "not connected: it has 3 parts"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(width_event_and_witness_match_the_best_triple),
        cmocka_unit_test(a_deep_tree_needs_no_deep_stack),
        cmocka_unit_test(a_cycle_and_a_forest_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
