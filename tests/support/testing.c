#include "tests/support/testing.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

static uint64_t number_from_environment(const char *name, uint64_t fallback) {
    const char *text = getenv(name);
    return text ? strtoull(text, NULL, 10) : fallback;
}

flip_random test_random(void) {
    const uint64_t seed = number_from_environment("FLIP_TEST_SEED", 220304548);
    print_message("FLIP_TEST_SEED=%" PRIu64 "\n", seed);
    return (flip_random){seed};
}

size_t test_rounds(size_t usual) {
    return flip_max_size(1, usual * number_from_environment("FLIP_TEST_EFFORT", 100) / 100);
}

void check_near(double got, double wanted, double tolerance, const char *file, int line) {
    if (!(fabs(got - wanted) <= tolerance)) {
        print_error("got %.17g, wanted %.17g within %g\n", got, wanted, tolerance);
        _fail(file, line);
    }
}

double test_tolerance(const char *problem, const flip_instance *instance) {
    double extent = 0;
    assert_int_equal(flip_extent(flip_problem_find(problem), instance, &extent), FLIP_OK);
    return FLIP_TOLERANCE * extent;
}

double test_value(const char *problem, const char *implementation, const flip_instance *instance) {
    flip_result result;
    if (flip_solve(problem, implementation, instance, NULL, &result) != FLIP_OK) {
        fail_msg("%s: %s", problem, result.fault.message);
    }
    return result.value;
}

static flip_result run_or_fail(const flip_implementation *way, const flip_instance *instance,
                               flip_request request) {
    flip_result result;
    if (flip_run(way, instance, &request, &result) != FLIP_OK) {
        fail_msg("%s: %s", way->name, result.fault.message);
    }
    return result;
}

static void assert_solves(const flip_problem *problem, const flip_implementation *way,
                          const flip_instance *instance, int threads, double low, double high) {
    const double value = run_or_fail(way, instance, (flip_request){.threads = threads}).value;
    if (!(value >= low && value <= high)) {
        fail_msg("%s by %s on %d threads: got %.17g, wanted %.17g to %.17g", problem->name,
                 way->name, threads, value, low, high);
    }
    const double margin = flip_max(flip_min(high - low, 1e-6 * high), 1e-300);
    for (int above = 0; above < 2; above++) {
        const flip_request request = {
            .threads = threads, .decide = true, .threshold = above ? high + margin : low - margin};
        if (run_or_fail(way, instance, request).answer != (above == problem->classical)) {
            fail_msg("%s by %s on %d threads: wrong decision at %.17g, where the value is %.17g",
                     problem->name, way->name, threads, request.threshold, value);
        }
    }
}

void assert_all_solve(const char *problem, const flip_instance *instance, double low, double high) {
    const flip_problem *descriptor = flip_problem_find(problem);
    flip_fault fault;
    if (flip_check(descriptor, instance, &fault) != FLIP_OK) {
        fail_msg("%s: %s", problem, fault.message);
    }
    const double tolerance = test_tolerance(problem, instance);
    for (size_t i = 0; i < descriptor->implementation_count; i++) {
        const flip_implementation *way = &descriptor->implementations[i];
        for (int threads = 1; !way->yardstick && threads <= 1 + way->threaded; threads++) {
            assert_solves(descriptor, way, instance, threads, low - tolerance, high + tolerance);
        }
    }
}
