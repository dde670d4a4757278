/* What must hold of every problem, metric and implementation, on degenerate inputs of three sizes.
 * An argument such as "ff-closed/small" or "sdw*" picks the tests to run. A failure names the
 * FLIP_TEST_SEED that makes it the first round. */
#include "tests/kernels/every/every.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

enum { SMALL = 7, LARGEST = 2500, MOST_FOR_CUBIC = 100, MOST_REPORTS = 5, MOST_PROBLEMS = 32 };

typedef struct series {
    const char *name;
    specimen (*draw)(const specimen_order *order);
    size_t rounds, most;
    bool grows; /* a soak's effort goes into the size */
} series;

typedef struct exam {
    char name[64];
    const flip_problem *problem;
    series plan;
    uint64_t seed;
    specimen made;
    flip_instance instance;
    double value, tolerance;
    bool under_way, flawed;
} exam;

__attribute__((format(printf, 2, 3))) static void report(exam *test, const char *format, ...) {
    if (test->flawed) {
        return;
    }
    test->flawed = true;
    printf("FLAW in %s, metric %d, FLIP_TEST_SEED=%" PRIu64 ", value %.17g, tolerance %.3g: ",
           test->name, test->made.options.metric, test->seed, test->value, test->tolerance);
    va_list arguments;
    va_start(arguments, format);
    vprintf(format, arguments);
    va_end(arguments);
    printf("\n");
    if (test->plan.most <= SMALL) {
        specimen_print(&test->made);
    }
    fflush(stdout);
}

static flip_result solve(exam *test, const specimen *made, const char *way, flip_request request) {
    const flip_instance instance = specimen_instance(made);
    flip_result result;
    if (flip_solve(test->problem->name, way, &instance, &request, &result) != FLIP_OK) {
        report(test, "%s fails%s: %s", way, made == &test->made ? "" : " on a changed input",
               result.fault.message);
    }
    return result;
}

static void check_decision(exam *test, const char *way, double threshold, int threads) {
    const flip_request request = {.threads = threads, .decide = true, .threshold = threshold};
    const bool certain = threshold == 0 && !test->problem->classical;
    const bool wanted = certain || (threshold < test->value) != test->problem->classical;
    if ((certain || fabs(threshold - test->value) > test->tolerance) &&
        solve(test, &test->made, way, request).answer != wanted) {
        report(test, "%s on %d threads decides wrongly at %.17g", way, threads, threshold);
    }
}

static void check_implementation(exam *test, const flip_implementation *way, bool on_threads) {
    const double value = solve(test, &test->made, way->name, (flip_request){0}).value;
    if (!(fabs(value - test->value) <= test->tolerance && value >= 0)) {
        report(test, "%s gives %.17g", way->name, value);
    }
    const double margin = flip_max(1.5 * test->tolerance, 1e-300);
    const double thresholds[] = {value - margin, value + margin, value / 2, 1.25 * value, 0, -1,
                                 1e-300,         1e300,          -INFINITY, INFINITY};
    for (size_t i = 0; i < FLIP_COUNT(thresholds); i++) {
        check_decision(test, way->name, thresholds[i], 1);
    }
    for (int threads = 2; on_threads && way->threaded && threads <= 3; threads++) {
        const flip_request request = {.threads = threads};
        const double again = solve(test, &test->made, way->name, request).value;
        if (again != value) {
            report(test, "%s gives %.17g, but %.17g on %d threads", way->name, value, again,
                   threads);
        }
        check_decision(test, way->name, thresholds[(test->seed / 8 + (size_t)threads) % 2],
                       threads);
    }
}

static void check_changed(exam *test, const char *way, const char *change, specimen *changed,
                          double scale) {
    const double value = solve(test, changed, way, (flip_request){0}).value / scale;
    if (!(fabs(value - test->value) <= test->tolerance)) {
        report(test, "%s gives %.17g when the input is %s", way, value, change);
    }
}

static void check_moves(exam *test, const char *way) {
    static const double moves[][2] = {{0x1p600, 0}, {0x1p-600, 0}, {1, 0x1p44}, {1, -0x1p20}};
    for (size_t i = 0; i < FLIP_COUNT(moves); i++) {
        specimen moved;
        if (specimen_move(&test->made, moves[i][0], moves[i][1], &moved)) {
            const bool hops = specimen_kind(&moved, 0) == FLIP_GRAPH;
            check_changed(test, way, i < 2 ? "scaled" : "offset", &moved, hops ? 1 : moves[i][0]);
        }
        specimen_free(&moved);
    }
}

static bool may_split(const specimen *made) {
    const char *name = made->problem->name;
    const bool discrete = strcmp(name, "dff") == 0 || strcmp(name, "dfrechet") == 0;
    const bool on_edges =
        specimen_kind(made, 0) == FLIP_NETWORK && made->options.metric == FLIP_GEODESIC;
    return !discrete && !on_edges;
}

static void check_restatements(exam *test) {
    specimen reversed = specimen_reverse(&test->made);
    check_changed(test, "auto", "reversed", &reversed, 1);
    specimen_free(&reversed);
    specimen split;
    const double rounding = specimen_split(&test->made, &split);
    const flip_instance instance = specimen_instance(&split);
    const bool faithful = rounding == 0 || (rounding <= test->tolerance / 100 &&
                                            flip_check(test->problem, &instance, NULL) == FLIP_OK);
    if (faithful && may_split(&test->made)) {
        check_changed(test, "auto", "split", &split, 1);
    }
    specimen_free(&split);
}

/* Each call asks for two threads and, being nested, gets a team of one. */
static void check_calls_at_once(exam *test, const char *way) {
    const flip_request request = {.threads = 2};
    const double alone = solve(test, &test->made, way, request).value;
    bool same = true;
#pragma omp parallel num_threads(3) reduction(&& : same)
    {
        flip_result result;
        same =
            flip_solve(test->problem->name, way, &test->instance, &request, &result) == FLIP_OK &&
            result.value == alone;
    }
    if (!same) {
        report(test, "calls of %s at once disagree", way);
    }
}

static void check_event(exam *test, flip_result result) {
    bool sound = flip_explain(test->problem, &test->instance, &result) == FLIP_OK;
    for (size_t i = 0; sound && i < result.event.feature_count; i++) {
        const flip_place place = result.event.features[i].place;
        const flip_input *input = &test->made.inputs[place.input % SPECIMEN_MOST_INPUTS];
        sound = place.input < test->made.input_count &&
                place.index < input->curve.count + (place.part == FLIP_EDGE
                                                        ? input->graph.edge_count
                                                        : input->graph.vertex_count);
    }
    if (!sound) {
        report(test, "the event fails, or names what is not there");
    }
}

static bool is_affordable(const exam *test, const flip_implementation *way) {
    const bool cubic = strstr(way->claim, "n^3") || strstr(way->claim, "n^4");
    return !way->yardstick && way->needs <= flip_isa_in_use() &&
           (!cubic || test->plan.most <= MOST_FOR_CUBIC);
}

static void examine(exam *test) {
    const flip_problem *problem = test->problem;
    const flip_result result = solve(test, &test->made, "auto", (flip_request){0});
    if (test->flawed) {
        return;
    }
    test->value = result.value;
    test->tolerance = test_tolerance(problem->name, &test->instance);
    const bool on_threads = test->plan.most > SMALL || test->seed % 8 == 0;
    flip_random chooser = {~test->seed};
    const size_t chosen = flip_random_below(&chooser, problem->implementation_count);
    for (size_t i = 0; i < problem->implementation_count; i++) {
        const flip_implementation *way = &problem->implementations[i];
        if (is_affordable(test, way)) {
            check_implementation(test, way, on_threads);
        }
        if (is_affordable(test, way) && i == chosen) {
            check_moves(test, way->name);
            if (on_threads) {
                check_calls_at_once(test, way->name);
            }
        }
    }
    check_restatements(test);
    check_event(test, result);
    const char *flaw = specimen_witness_flaw(&test->made, test->value, test->tolerance);
    if (flaw) {
        report(test, "%s", flaw);
    }
}

static void run_series(void **state) {
    exam *test = *state;
    const uint64_t first = test_random().state;
    const size_t rounds = test->plan.grows ? test->plan.rounds : test_rounds(test->plan.rounds);
    size_t flawed = 0;
    for (size_t round = 0; round < rounds && flawed < MOST_REPORTS; round++) {
        test->seed = first + round;
        test->made = test->plan.draw(&(specimen_order){
            .problem = test->problem, .seed = test->seed, .most = test->plan.most});
        test->instance = specimen_instance(&test->made);
        test->flawed = false;
        test->under_way = true;
        examine(test);
        test->under_way = false;
        flawed += test->flawed;
        specimen_free(&test->made);
    }
    assert_int_equal(flawed, 0);
}

static int report_a_crash(void **state) {
    exam *test = *state;
    if (test->under_way) {
        test->flawed = false;
        report(test, "the round did not end");
    }
    return 0;
}

int main(int argc, char **argv) {
    const size_t large = flip_min_size(LARGEST, 8 + test_rounds(16));
    const series plans[] = {{"small", specimen_draw, 32, SMALL, false},
                            {"medium", specimen_draw, 2, 16, false},
                            {"large", specimen_draw, 1, large, true},
                            {"generated", specimen_generate, 1, large, true}};
    static exam exams[MOST_PROBLEMS * FLIP_COUNT(plans)];
    struct CMUnitTest tests[FLIP_COUNT(exams)];
    const size_t count = flip_problem_count() * FLIP_COUNT(plans);
    if (count > FLIP_COUNT(exams)) {
        return 1;
    }
    for (size_t i = 0; i < count; i++) {
        exam *test = &exams[i];
        test->problem = flip_problem_at(i / FLIP_COUNT(plans));
        test->plan = plans[i % FLIP_COUNT(plans)];
        snprintf(test->name, sizeof test->name, "%s/%s", test->problem->name, test->plan.name);
        tests[i] = (struct CMUnitTest){test->name, run_series, NULL, report_a_crash, test};
    }
    if (argc > 1) {
        cmocka_set_test_filter(argv[1]);
    }
    return _cmocka_run_group_tests("every problem", tests, count, NULL, NULL);
}
