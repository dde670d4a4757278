/* `ff` and `frechet` against a sampling oracle, their invariants, and values known by hand. */
#include "tests/kernels/problems/ff/pairs.h"

#include <math.h>
#include <string.h>

static const char *const problems[] = {"ff", "frechet"};
static curve_pair pair;

static double plain_value(bool classical) {
    return test_value(problems[classical], "rows-bisection", pair_instance(&pair));
}

static void plain_agrees_with_sampling(void **state) {
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(1200); round++) {
        const bool classical = round % 2;
        pair_draw(&pair, &random, 6, classical);
        double error = 0;
        const double sampled = pair_sampled_value(&pair, classical, 80, &error);
        assert_near(plain_value(classical), sampled, error + 1e-8);
    }
    (void)state;
}

static void check_everything(bool classical, double value) {
    const flip_instance *instance = pair_instance(&pair);
    assert_all_solve(problems[classical], instance, value, value);
    assert_witness_replays(problems[classical], instance, value);
    assert_event_fits(problems[classical], instance, value);
}

static void all_agree_with_plain(void **state) {
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(400); round++) {
        pair_draw(&pair, &random, round % 16 < 2 ? 40 : 9, round % 2);
        check_everything(round % 2, plain_value(round % 2));
    }
    (void)state;
}

static void swap_agents(flip_random *random) {
    const curve_pair before = pair;
    for (size_t agent = 0; agent < 2; agent++) {
        pair.counts[agent] = before.counts[1 - agent];
        memcpy(pair.points[agent], before.points[1 - agent], sizeof pair.points[agent]);
    }
    (void)random;
}

static void reverse_both(flip_random *random) {
    curve_pair before = pair;
    for (size_t agent = 0; agent < 2; agent++) {
        for (size_t i = 0; i < pair.counts[agent]; i++) {
            memcpy(pair_vertex(&pair, agent, i),
                   pair_vertex(&before, agent, pair.counts[agent] - 1 - i),
                   pair.dimension * sizeof(double));
        }
    }
    (void)random;
}

/* A reflection in a random plane and a shift, in one dimension more if there is room. */
static void move_rigidly(flip_random *random) {
    curve_pair before = pair;
    pair.dimension = flip_min_size(pair.dimension + flip_random_below(random, 2), 4);
    double normal[PAIR_MOST_DIMENSIONS] = {0};
    double squared = 0;
    for (size_t axis = 0; axis < pair.dimension; axis++) {
        normal[axis] = flip_random_between(random, 0.1, 1);
        squared += normal[axis] * normal[axis];
    }
    for (size_t k = 0; k < pair.counts[0] + pair.counts[1]; k++) {
        const size_t agent = k >= pair.counts[0];
        const double *from = pair_vertex(&before, agent, k - agent * pair.counts[0]);
        double height = 0;
        for (size_t axis = 0; axis < before.dimension; axis++) {
            height += from[axis] * normal[axis];
        }
        for (size_t axis = 0; axis < pair.dimension; axis++) {
            pair_vertex(&pair, agent, k - agent * pair.counts[0])[axis] =
                (axis < before.dimension ? from[axis] : 0) - 2 * height / squared * normal[axis] +
                9;
        }
    }
}

static void split_an_edge(flip_random *random) {
    const size_t agent = flip_random_below(random, 2);
    const size_t index = flip_random_below(random, pair.counts[agent]);
    const size_t rest = pair.counts[agent]++ - index;
    const double share = flip_random_below(random, 4) ? flip_random_unit(random) : 0;
    double *at = pair_vertex(&pair, agent, index + 1);
    memmove(at, at - pair.dimension, rest * pair.dimension * sizeof(double));
    for (size_t axis = 0; rest > 1 && axis < pair.dimension; axis++) {
        at[axis] += share * (at[axis + pair.dimension] - at[axis]);
    }
}

static void invariants_hold(void **state) {
    static void (*const changes[])(flip_random *) = {swap_agents, reverse_both, move_rigidly,
                                                     split_an_edge, split_an_edge};
    static const char *const ways[] = {"rows-bisection", "simd-selection", "pruned-parametric"};
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(1500); round++) {
        const char *problem = problems[round % 2];
        pair_draw(&pair, &random, 7, round % 2);
        const double value = plain_value(round % 2);
        for (size_t i = 0; i < FLIP_COUNT(changes); i++) {
            changes[i](&random);
            const flip_instance *changed = pair_instance(&pair);
            assert_near(test_value(problem, ways[round % 3], changed), value,
                        test_tolerance(problem, changed) / 10 + 1e-14);
        }
    }
    (void)state;
}

static void every_search_ends_at_any_scale(void **state) {
    static const double scales[] = {0x1p-1000, 1e-160, 1e-9, 0x1p19, 3e12, 1e160, 0x1p980};
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(56); round++) {
        const double scale = scales[round % FLIP_COUNT(scales)];
        pair_draw(&pair, &random, 6, round % 2);
        const double value = plain_value(round % 2) * scale;
        for (size_t k = 0; k < 6 * pair.dimension; k++) {
            pair.points[0][k] = (pair.points[0][k] + 1000) * scale;
            pair.points[1][k] = (pair.points[1][k] + 1000) * scale;
        }
        assert_all_solve(problems[round % 2], pair_instance(&pair), value, value);
    }
    (void)state;
}

typedef struct known_case {
    size_t counts[2];
    double points[2][12];
    double values[2]; /* flipped, classical; negative where it is not known by hand */
} known_case;

static void values_known_by_hand(void **state) {
    static const known_case cases[] = {
        {{1, 1}, {{2, 3}, {2, 3}}, {0, 0}},
        {{3, 2}, {{2, 3, 2, 3, 2, 3}, {5, 7, 5, 7}}, {5, 5}},
        {{1, 2}, {{0, 1}, {-3, 0, 4, 0}}, {1, 4.1231056256176606}},
        {{2, 2}, {{-1, 0, 1, 0}, {0, -1, 0, 1}}, {1, 1.4142135623730951}}, /* crossing */
        {{2, 2}, {{0, 0, 3, 4}, {3, 4, 0, 0}}, {0, 5}},                    /* head on */
        {{2, 2}, {{0, 0, 3, 4}, {3, 4, 6, 8}}, {5, 5}},                    /* in file */
        {{2, 3}, {{0, 0, 3, 7}, {0, 0, 0.9, 2.1, 3, 7}}, {0, 0}},          /* slanted line */
        {{2, 2}, {{0, 0, 4, 0}, {4, 1, 0, 1}}, {1, 4.1231056256176606}},   /* passing */
        {{2, 4}, {{0, 0, 8, 0}, {0, 0, 6, 0, 2, 0, 8, 0}}, {0, 2}},        /* doubling back */
        {{5, 2}, {{0, 4, -1, 0, 0, 4, 1, 0, 0, 4}, {-0.5, 0, 0.5, 0}}, {0.97014250014533188, -1}},
    };
    for (size_t i = 0; i < 2 * FLIP_COUNT(cases); i++) {
        const known_case *known = &cases[i / 2];
        pair.dimension = 2;
        for (size_t agent = 0; agent < 2; agent++) {
            pair.counts[agent] = known->counts[agent];
            memcpy(pair.points[agent], known->points[agent], sizeof known->points[agent]);
        }
        if (known->values[i % 2] >= 0) {
            check_everything(i % 2, known->values[i % 2]);
        }
    }
    (void)state;
}

static void any_threshold_is_legal(void **state) {
    static const double thresholds[] = {-INFINITY, -1, -1e-320, 0, 1e-320, 1, 1e300, INFINITY};
    pair = (curve_pair){{{0, 0, 4, 0}, {0, 1, 4, 1}}, .counts = {2, 2}, .dimension = 2};
    for (size_t k = 0; k < 2 * FLIP_COUNT(thresholds); k++) {
        const flip_problem *problem = flip_problem_find(problems[k % 2]);
        const flip_request request = {.decide = true, .threshold = thresholds[k / 2]};
        for (size_t i = 0; i < problem->implementation_count; i++) {
            flip_result result;
            assert_int_equal(
                flip_run(&problem->implementations[i], pair_instance(&pair), &request, &result),
                FLIP_OK);
            assert_int_equal(result.answer,
                             problem->classical ? request.threshold >= 1 : request.threshold <= 1);
        }
    }
    (void)state;
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(plain_agrees_with_sampling),
        cmocka_unit_test(all_agree_with_plain),
        cmocka_unit_test(invariants_hold),
        cmocka_unit_test(every_search_ends_at_any_scale),
        cmocka_unit_test(values_known_by_hand),
        cmocka_unit_test(any_threshold_is_legal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
