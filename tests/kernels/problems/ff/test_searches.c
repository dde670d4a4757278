/* What selection and parametric search promise beyond the value: exactness, few decisions, roots in
 * closed form, and the same course on any number of threads. */
#include "generators/generator.h"
#include "kernels/problems/ff/marks.h"
#include "kernels/problems/ff/pairing.h"
#include "tests/kernels/problems/ff/pairs.h"

static const char *const problems[] = {"ff", "frechet"};
static const char *const searches[] = {"simd-selection", "simd-parametric"};
static curve_pair pair;

static flip_result solve(const char *problem, const char *way, const flip_instance *instance,
                         flip_request request) {
    flip_result result;
    assert_int_equal(flip_solve(problem, way, instance, &request, &result), FLIP_OK);
    return result;
}

/* To a thousandth of the tolerance, which bisection does not reach. */
static void assert_exact(const char *problem, const flip_instance *instance, double value) {
    const double margin = test_tolerance(problem, instance) / 1000;
    const bool classical = flip_problem_find(problem)->classical;
    for (int above = 0; margin > 0 && above < 2; above++) {
        const flip_request request = {.decide = true,
                                      .threshold = value + (above ? margin : -margin)};
        assert_int_equal(solve(problem, "rows-bisection", instance, request).answer,
                         above == classical);
    }
}

static void searches_end_on_the_critical_value(void **state) {
    (void)state;
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(1600); round++) {
        const char *problem = problems[round % 2];
        pair_draw(&pair, &random, round % 100 < 2 ? 400 : round % 10 < 2 ? 90 : 25, round % 2);
        for (size_t i = 0; i < FLIP_COUNT(searches); i++) {
            const flip_result found =
                solve(problem, searches[i], pair_instance(&pair), (flip_request){0});
            assert_exact(problem, pair_instance(&pair), found.value);
            assert_in_range(found.work.decisions, 0, 60);
        }
    }
}

static void among_close_rivals_threads_change_nothing(void **state) {
    (void)state;
    flip_random random = test_random();
    for (size_t round = 0; round < 2 * FLIP_COUNT(searches); round++) {
        const flip_problem *problem = flip_problem_find(problems[round % 2]);
        const generator_order order = {
            .problem = problem, .n = 300, .seed = flip_random_bits(&random)};
        generated made;
        assert_int_equal(
            generator_make(generator_find(problem, round % 2 ? "swings" : "three-edges"), &order,
                           &made, NULL),
            FLIP_OK);
        const flip_result one =
            solve(problem->name, searches[round / 2], &made.instance, (flip_request){.threads = 1});
        const flip_result three =
            solve(problem->name, searches[round / 2], &made.instance, (flip_request){.threads = 3});
        assert_exact(problem->name, &made.instance, one.value);
        assert_true(one.value == three.value);
        assert_int_equal(one.work.comparisons, three.work.comparisons);
        assert_int_equal(one.work.decisions, three.work.decisions);
        assert_in_range(one.work.decisions, 1, round / 2 ? 45 : 30);
        generated_free(&made);
    }
}

/* A family from `hunt`: the agents must meet, among ties that a full pass would have to sort. */
static void a_collision_among_ties_needs_no_full_pass(void **state) {
    (void)state;
    enum { N = 256 };
    double red[N];
    double blue[N];
    for (size_t i = 0; i < N; i++) {
        red[i] = i < 2 ? 2 : i % 2 ? -0.5 : 0.5;
        blue[i] = (const double[]){3, 0, -0.5, 0.25}[i % 4];
    }
    const flip_input inputs[] = {{.curve = {red, N, 1}}, {.curve = {blue, N, 1}}};
    const flip_instance instance = {.inputs = inputs, .input_count = 2};
    static const char *const ways[] = {"simd-selection", "pruned"};
    for (size_t i = 0; i < FLIP_COUNT(ways); i++) {
        const flip_result found = solve("ff", ways[i], &instance, (flip_request){0});
        assert_true(found.value == 0);
        assert_in_range(found.work.comparisons + found.work.steps, 0, 5 * N * N);
    }
}

/* By the plain metric's cells, which share no code with the marks. */
static flip_span span_of(flip_euclidean *metric, size_t row, uint32_t feature, double threshold) {
    if (feature >= FLIP_AT_0) {
        return (flip_span){feature == FLIP_AT_1, feature == FLIP_AT_1};
    }
    const flip_cell cell = flip_cell_at(&metric->space, feature, row, threshold);
    return metric->space.classical ? cell.left : cell.y;
}

static bool has_crossed(flip_euclidean *metric, flip_crossing crossing, double threshold) {
    return threshold > 0 && span_of(metric, crossing.line, crossing.low, threshold).low <=
                                span_of(metric, crossing.line, crossing.high, threshold).high;
}

static void roots_are_where_marks_cross_and_seldom_need_halving(void **state) {
    (void)state;
    flip_random random = test_random();
    size_t roots = 0;
    size_t closed = 0;
    for (size_t round = 0; round < test_rounds(1000); round++) {
        flip_pool pool = {0};
        pair_draw(&pair, &random, 8, round % 2);
        flip_euclidean metric = flip_continuous_metric(&pool, pair_instance(&pair), round % 2);
        const flip_lines lines = flip_lines_make(&pool, &metric);
        for (uint32_t draw = 0; draw < 10; draw++) {
            flip_crossing crossing = {.line = flip_random_below(&random, metric.space.rows)};
            crossing.low = draw < 2 ? FLIP_AT_0 + draw
                                    : (uint32_t)flip_random_below(&random, metric.space.columns);
            crossing.high = draw >= 8 ? FLIP_AT_0 + draw - 8
                                      : (uint32_t)flip_random_below(&random, metric.space.columns);
            flip_work work = {0};
            const double root = flip_crossing_root(&lines, crossing, (flip_span){0, 8}, &work);
            assert_true(has_crossed(&metric, crossing, root + FLIP_SLACK));
            assert_false(has_crossed(&metric, crossing, root - FLIP_SLACK));
            roots += root > FLIP_SLACK;
            closed += root > FLIP_SLACK && work.steps == 1;
        }
        assert_int_equal(flip_pool_close(&pool, FLIP_OK), FLIP_OK);
    }
    print_message("%zu of %zu roots in closed form\n", closed, roots);
    assert_true(closed >= roots - roots / 50);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(searches_end_on_the_critical_value),
        cmocka_unit_test(among_close_rivals_threads_change_nothing),
        cmocka_unit_test(a_collision_among_ties_needs_no_full_pass),
        cmocka_unit_test(roots_are_where_marks_cross_and_seldom_need_halving),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
