#include "generators/generator.h"
#include "kernels/problems/ff1d/align.h"
#include "tests/support/testing.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_AGENTS = 4, MOST_VERTICES = 700 };

typedef struct crowd {
    double at[MOST_AGENTS][MOST_VERTICES];
    flip_input inputs[MOST_AGENTS];
    flip_instance instance;
} crowd;

/* Whole numbers make ties common. Agents come in a random order. */
static void draw(crowd *made, size_t agents, size_t longest, flip_random *random) {
    const uint64_t spread = 2 + flip_random_below(random, 60);
    const size_t first = flip_random_below(random, agents);
    const bool wanders = longest > 20;
    for (size_t a = 0; a < agents; a++) {
        const size_t count = 1 + flip_random_below(random, longest);
        const uint64_t apart = spread * 2 / 3 + (wanders ? 30 : 0);
        double centre = (double)((a + first) % agents * apart);
        for (size_t i = 0; i < count; i++) {
            centre += wanders ? flip_random_between(random, -1, 1) : 0;
            made->at[a][i] = centre + (double)flip_random_below(random, spread);
        }
        made->inputs[a].curve = (flip_curve){made->at[a], count, 1};
    }
    made->instance = (flip_instance){.inputs = made->inputs, .input_count = agents};
}

/* The widest path through all tuples of vertices, one agent moving at a time and none passing. */
static double oracle(const flip_instance *instance) {
    const flip_input *inputs = instance->inputs;
    size_t strides[MOST_AGENTS + 1] = {1};
    for (size_t a = 0; a < instance->input_count; a++) {
        strides[a + 1] = strides[a] * inputs[a].curve.count;
    }
    const size_t states = strides[instance->input_count];
    double *best = malloc(states * sizeof *best);
    double value = 0;
    for (size_t state = 0; state < states; state++) {
        double before = state ? -INFINITY : INFINITY;
        double gap = INFINITY;
        for (size_t a = 0; a < instance->input_count; a++) {
            const double *mine = inputs[a].curve.coordinates;
            const size_t vertex = state % strides[a + 1] / strides[a];
            before = vertex ? fmax(before, best[state - strides[a]]) : before;
            for (size_t b = 0; b < a; b++) {
                const double *other = inputs[b].curve.coordinates;
                const double apart = mine[vertex] - other[state % strides[b + 1] / strides[b]];
                gap = fmin(gap, mine[0] > other[0] ? apart : -apart);
            }
        }
        value = best[state] = fmin(before, gap);
    }
    free(best);
    return fmax(value, 0);
}

static void assert_on_curve(flip_curve curve, double progress, double coordinate) {
    const size_t vertex = (size_t)progress;
    const double *at = curve.coordinates + vertex;
    const double share = progress - (double)vertex;
    assert_near(coordinate, share > 0 ? at[0] + share * (at[1] - at[0]) : at[0], 1e-9);
}

static void assert_witness_keeps(const flip_instance *instance, double value) {
    flip_witness motion;
    assert_int_equal(flip_witness_find(flip_problem_find("ff1d"), instance, value, &motion),
                     FLIP_OK);
    const size_t agents = instance->input_count;
    double least = INFINITY;
    for (size_t row = 0; row < motion.row_count; row++) {
        const double *at = motion.coordinates + row * agents;
        double gap = INFINITY;
        for (size_t a = 0; a < agents; a++) {
            const flip_curve curve = instance->inputs[a].curve;
            const double now = motion.progress[row * agents + a];
            const double before = row ? motion.progress[(row - 1) * agents + a] : 0;
            assert_true(now >= before && now <= (row ? floor(before) + 1 : 0));
            assert_true(row + 1 < motion.row_count || now == (double)curve.count - 1);
            assert_on_curve(curve, now, at[a]);
            for (size_t b = 0; b < a; b++) {
                gap = fmin(gap, fabs(at[a] - at[b]));
                assert_true(value == 0 ||
                            (at[a] < at[b]) == (motion.coordinates[a] < motion.coordinates[b]));
            }
        }
        assert_near(motion.separations[row], gap, 1e-9);
        least = fmin(least, gap);
    }
    assert_near(least, value, 1e-9);
    flip_witness_free(&motion);
}

static void assert_event_fits(const flip_instance *instance, double value) {
    flip_result result = {.value = value};
    assert_int_equal(flip_explain(flip_problem_find("ff1d"), instance, &result), FLIP_OK);
    const flip_place lower = result.event.features[0].place;
    const flip_place upper = result.event.features[1].place;
    const double apart = instance->inputs[upper.input].curve.coordinates[upper.index] -
                         instance->inputs[lower.input].curve.coordinates[lower.index];
    assert_near(fmax(apart, 0), value, 1e-9);
    assert_string_equal(result.event.kind, apart < 0 ? "crossing" : "vertex-vertex");
}

static void check_crowds(size_t rounds, size_t most_agents, size_t longest) {
    flip_random random = test_random();
    static crowd made;
    size_t apart = 0;
    for (size_t round = 0; round < rounds; round++) {
        draw(&made, 2 + round % (most_agents - 1), longest, &random);
        const double value = oracle(&made.instance);
        assert_all_solve("ff1d", &made.instance, value, value);
        assert_witness_keeps(&made.instance, value);
        assert_event_fits(&made.instance, value);
        apart += value > 0;
    }
    assert_true(apart >= rounds / 4);
}

static void short_curves_match_the_oracle(void **state) {
    (void)state;
    check_crowds(test_rounds(2000), 2, 14);
}

static void many_agents_match_the_oracle(void **state) {
    (void)state;
    check_crowds(test_rounds(600), MOST_AGENTS, 6);
}

static void curves_of_many_blocks_match_the_oracle(void **state) {
    (void)state;
    check_crowds(test_rounds(16), 2, MOST_VERTICES);
}

static void transform(crowd *made, double scale, double offset, bool reverse) {
    for (size_t a = 0; a < made->instance.input_count; a++) {
        const size_t count = made->inputs[a].curve.count;
        for (size_t i = 0; 2 * i < count; i++) {
            const double front = made->at[a][i] * scale + offset;
            const double back = made->at[a][count - 1 - i] * scale + offset;
            made->at[a][i] = reverse ? back : front;
            made->at[a][count - 1 - i] = reverse ? front : back;
        }
    }
}

static void the_value_survives_mirroring_reversal_and_any_scale(void **state) {
    (void)state;
    flip_random random = test_random();
    static crowd made;
    const double scales[] = {-1, 0x1p-900, 0x1p900, -0x1p20};
    for (size_t round = 0; round < test_rounds(200); round++) {
        draw(&made, 3, 12, &random);
        const double scale = scales[round % FLIP_COUNT(scales)];
        const double value = test_value("ff1d", "linear", &made.instance) * fabs(scale);
        transform(&made, scale, scale * 0x1p40, round % 3 == 0);
        assert_all_solve("ff1d", &made.instance, value, value);
    }
}

static void zigzags_have_their_planted_value(void **state) {
    (void)state;
    flip_random random = test_random();
    const flip_problem *problem = flip_problem_find("ff1d");
    const char *const settings[] = {"k=2", "k=4", "m=65", "m=700"};
    for (size_t round = 0; round < test_rounds(24); round++) {
        const generator_order order = {.problem = problem,
                                       .n = round % 3 ? 64 + flip_random_below(&random, 40)
                                            : round   ? 1100
                                                      : 5000,
                                       .seed = flip_random_bits(&random),
                                       .assignments = &settings[round % FLIP_COUNT(settings)],
                                       .assignment_count = 1};
        generated made;
        assert_int_equal(generator_make(generator_find(problem, "zigzag"), &order, &made, NULL),
                         FLIP_OK);
        assert_true(made.known);
        assert_all_solve("ff1d", &made.instance, made.low, made.high);
        assert_witness_keeps(&made.instance, made.low);
        generated_free(&made);
    }
}

/* Each agent takes all the steps that its place lets it before the one below moves on. */
static double walk_aligned(const flip_line_alignment *all, size_t agent, size_t *vertices) {
    double least = INFINITY;
    for (;; vertices[agent]++) {
        for (size_t i = 1; i < all->agent_count; i++) {
            least = fmin(least,
                         all->agents[i].at[vertices[i]] - all->agents[i - 1].at[vertices[i - 1]]);
        }
        least = agent + 1 < all->agent_count ? fmin(least, walk_aligned(all, agent + 1, vertices))
                                             : least;
        if (vertices[agent] + 1 == all->agents[agent].count ||
            (agent > 0 && all->waits[agent][vertices[agent]] != vertices[agent - 1])) {
            return least;
        }
    }
}

static void aligned_paths_are_one_motion_that_keeps_the_value(void **state) {
    (void)state;
    flip_random random = test_random();
    static crowd made;
    size_t apart = 0;
    for (size_t round = 0; round < test_rounds(1000); round++) {
        draw(&made, 2 + round % (MOST_AGENTS - 1), 7, &random);
        const double value = oracle(&made.instance);
        flip_pool pool = {0};
        flip_work work = {0};
        const flip_line_alignment all = flip_line_alignment_make(&pool, &made.instance, &work);
        assert_false(flip_line_align_all(&all, nextafter(value, INFINITY)));
        if (value > 0) {
            size_t vertices[MOST_AGENTS] = {0};
            assert_true(flip_line_align_all(&all, value));
            assert_true(walk_aligned(&all, 0, vertices) == value);
            for (size_t i = 0; i < all.agent_count; i++) {
                assert_int_equal(vertices[i] + 1, all.agents[i].count);
            }
            apart++;
        }
        assert_int_equal(flip_pool_close(&pool, FLIP_OK), FLIP_OK);
    }
    assert_true(apart >= test_rounds(1000) / 4);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(short_curves_match_the_oracle),
        cmocka_unit_test(many_agents_match_the_oracle),
        cmocka_unit_test(curves_of_many_blocks_match_the_oracle),
        cmocka_unit_test(the_value_survives_mirroring_reversal_and_any_scale),
        cmocka_unit_test(zigzags_have_their_planted_value),
        cmocka_unit_test(aligned_paths_are_one_motion_that_keeps_the_value),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
