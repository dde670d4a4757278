/* Every problem and metric has two deciders, rows name the one that they run, and a replay refuses
 * what is no motion. */
#include "tests/kernels/every/every.h"

#include <string.h>

enum { MOST_ROWS = 32, INSTANCES = 6 };

static bool takes_part(const flip_implementation *row) {
    return !row->yardstick && row->needs <= flip_isa_in_use() && strcmp(row->name, "auto") != 0;
}

/* Rows that run one decider count the same work on a decision. Two deciders do not, unless they
 * count nothing but the cells of the table. */
static void assert_deciders_differ(const flip_problem *problem, flip_metric metric) {
    uint64_t traces[MOST_ROWS] = {0};
    bool telling[MOST_ROWS] = {0};
    const char *deciders[MOST_ROWS] = {0};
    assert_in_range(problem->implementation_count, 2, MOST_ROWS);
    for (uint64_t seed = 0; seed < INSTANCES; seed++) {
        specimen made = specimen_generate(&(specimen_order){problem, seed, .most = 60});
        made.options.metric = specimen_takes(&made, "metric") ? metric : FLIP_DEFAULT_METRIC;
        const flip_instance instance = specimen_instance(&made);
        const bool fit = flip_check(problem, &instance, NULL) == FLIP_OK;
        const flip_request request = {
            .decide = true,
            .threshold = fit ? test_value(problem->name, NULL, &instance) * 0.999 : 0};
        for (size_t i = 0; fit && i < problem->implementation_count; i++) {
            const flip_implementation *row = &problem->implementations[i];
            flip_result result;
            if (takes_part(row) && flip_run(row, &instance, &request, &result) == FLIP_OK) {
                deciders[i] = flip_decider_name(row, &made.options);
                traces[i] = 31 * traces[i] + 1000003 * result.work.cells + result.work.steps;
                telling[i] |= result.work.steps > 0 && problem->inputs[0].kind != FLIP_CURVE;
            }
        }
        specimen_free(&made);
    }
    size_t independent = 0;
    for (size_t i = 0; i < problem->implementation_count; i++) {
        for (size_t j = 0; deciders[i] && j < i; j++) {
            const bool differ = deciders[j] && strcmp(deciders[i], deciders[j]) != 0;
            independent += differ;
            if (differ && telling[i] && traces[i] == traces[j]) {
                fail_msg("%s: %s and %s do the same work", problem->name, deciders[i], deciders[j]);
            }
        }
    }
    assert_true(independent > 0);
}

static void every_problem_and_metric_has_two_deciders(void **state) {
    (void)state;
    for (size_t i = 0; i < flip_problem_count(); i++) {
        assert_deciders_differ(flip_problem_at(i), FLIP_EUCLIDEAN);
        assert_deciders_differ(flip_problem_at(i), FLIP_GEODESIC);
    }
}

static void every_row_names_its_source(void **state) {
    (void)state;
    for (size_t i = 0; i < flip_problem_count(); i++) {
        for (size_t j = 0; j < flip_problem_at(i)->implementation_count; j++) {
            const char *source = flip_problem_at(i)->implementations[j].source;
            assert_true(source &&
                        (strcmp(source, "ours") == 0 || strncmp(source, "paper ", 6) == 0));
        }
    }
}

static flip_status replay(const specimen *made, const flip_witness *witness) {
    const flip_instance instance = specimen_instance(made);
    double kept = 0;
    return flip_witness_replay(made->problem, &instance, witness, &kept, NULL);
}

static void a_replay_refuses_a_motion_that_stops_short_or_strays(void **state) {
    (void)state;
    for (size_t i = 0; i < flip_problem_count(); i++) {
        specimen made = specimen_generate(&(specimen_order){flip_problem_at(i), 1, .most = 40});
        const flip_instance instance = specimen_instance(&made);
        flip_witness witness;
        const double value = test_value(made.problem->name, NULL, &instance);
        assert_int_equal(flip_witness_find(made.problem, &instance, value, &witness), FLIP_OK);
        assert_int_equal(replay(&made, &witness), FLIP_OK);
        flip_witness begun = witness;
        begun.row_count = 1 + witness.row_count / 16;
        assert_int_equal(replay(&made, &begun), FLIP_BAD_INPUT);
        const size_t blue = witness.row_count / 2 * witness.agent_count + 1;
        if (witness.coordinates) {
            witness.coordinates[blue * witness.dimension] +=
                1e12 * test_tolerance(made.problem->name, &instance);
        } else {
            witness.vertices[blue - 1] =
                (witness.vertices[blue - 1] + 1) % (uint32_t)made.inputs[0].graph.vertex_count;
        }
        assert_int_equal(replay(&made, &witness), FLIP_BAD_INPUT);
        flip_witness_free(&witness);
        specimen_free(&made);
    }
}

/* Both rows claim 4, but on the way Red passes 1 from Blue. */
static void a_replay_looks_between_the_rows(void **state) {
    (void)state;
    const flip_input inputs[] = {{.curve = {(double[]){-9, -9, 9, -9, 9, 9, -9, 9}, 4, 2}},
                                 {.curve = {(double[]){-5, 0, 3, 0}, 2, 2}},
                                 {.curve = {(double[]){0, 1}, 1, 2}}};
    const flip_witness witness = {2, 2, 2, .coordinates = (double[]){-5, 0, 0, 1, 3, 0, 0, 1},
                                  .separations = (double[]){4, 4}};
    double kept = 0;
    assert_int_equal(flip_witness_replay(flip_problem_find("ff"),
                                         &(flip_instance){inputs + 1, .input_count = 2}, &witness,
                                         &kept, NULL),
                     FLIP_OK);
    assert_near(kept, 1, 1e-12);
    assert_int_equal(flip_witness_replay(flip_problem_find("ff-geodesic"),
                                         &(flip_instance){inputs, .input_count = 3}, &witness,
                                         &kept, NULL),
                     FLIP_OK);
    assert_near(kept, 1, 1e-9);
}

/* Red turns at -1.2e-9, and its next step is within the margin of 1e-9 of standing still. */
static void a_replay_remembers_a_corner_that_was_left_by_a_tiny_step(void **state) {
    (void)state;
    const flip_input inputs[] = {{.curve = {(double[]){-3e-10, -1.2e-9, 0, 1.2e-9}, 4, 1}},
                                 {.curve = {(double[]){2}, 1, 1}}};
    const flip_witness witness = {4, 2, 1,
                                  .coordinates = (double[]){-3e-10, 2, -1.2e-9, 2, 0, 2, 1.2e-9, 2},
                                  .separations = (double[]){2, 2, 2, 2}};
    double kept = 0;
    assert_int_equal(flip_witness_replay(flip_problem_find("ff"),
                                         &(flip_instance){inputs, .input_count = 2}, &witness,
                                         &kept, NULL),
                     FLIP_OK);
    assert_near(kept, 2 - 1.2e-9, 1e-15);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_problem_and_metric_has_two_deciders),
        cmocka_unit_test(every_row_names_its_source),
        cmocka_unit_test(a_replay_refuses_a_motion_that_stops_short_or_strays),
        cmocka_unit_test(a_replay_looks_between_the_rows),
        cmocka_unit_test(a_replay_remembers_a_corner_that_was_left_by_a_tiny_step),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
