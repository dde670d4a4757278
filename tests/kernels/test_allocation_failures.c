/* Fails each allocation of each kernel, check and witness in turn: FLIP_NO_MEMORY must come back,
 * with nothing leaked. The linker sends this program's calls of malloc to the wrappers here. */
#include "generators/generator.h"
#include "tests/kernels/engines/curves/routes.h"

#include <flip_curves.h>
#include <stdatomic.h>

enum { SIZE = 40 };

static atomic_long allocations, live_blocks;
static long doomed = -1;

static bool may_allocate(void) {
    return atomic_fetch_add(&allocations, 1) != doomed;
}

static void *counted(void *block) {
    live_blocks += block != NULL;
    return block;
}

// NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names.
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
void __real_free(void *block);

void *__wrap_malloc(size_t size) {
    return may_allocate() ? counted(__real_malloc(size)) : NULL;
}

void *__wrap_calloc(size_t count, size_t size) {
    return may_allocate() ? counted(__real_calloc(count, size)) : NULL;
}

void *__wrap_realloc(void *block, size_t size) {
    void *moved = may_allocate() ? __real_realloc(block, size) : NULL;
    return block ? moved : counted(moved);
}

void __wrap_free(void *block) {
    live_blocks -= block != NULL;
    __real_free(block);
}
// NOLINTEND(bugprone-reserved-identifier)

typedef struct call {
    const flip_problem *problem;
    const flip_instance *instance;
    const flip_implementation *implementation;
    flip_request request;
    double value;
} call;

static flip_status call_kernel(const call *what) {
    flip_result result;
    return flip_run(what->implementation, what->instance, &what->request, &result);
}

static flip_status call_check(const call *what) {
    return flip_check(what->problem, what->instance, NULL);
}

static flip_status call_explain(const call *what) {
    flip_result result = {.value = what->value};
    return flip_explain(what->problem, what->instance, &result);
}

static flip_status call_witness(const call *what) {
    flip_witness witness;
    const flip_status status =
        flip_witness_find(what->problem, what->instance, what->value, &witness);
    if (status == FLIP_OK) {
        flip_witness_free(&witness);
    }
    return status;
}

/* Gives the number of allocations that were failed. */
static long fail_each_allocation(call what, const char *name, flip_status (*make)(const call *)) {
    for (long turn = 0;; turn++) {
        const long live_before = live_blocks;
        allocations = 0;
        doomed = turn;
        const flip_status status = make(&what);
        doomed = -1;
        const bool failed_one = allocations > turn;
        if (status != (failed_one ? FLIP_NO_MEMORY : FLIP_OK) || live_blocks != live_before) {
            fail_msg("%s, %s, failing allocation %ld of %ld: %s, with %ld blocks leaked",
                     what.problem->name, name, turn, (long)allocations, flip_status_text(status),
                     live_blocks - live_before);
        }
        if (!failed_one) {
            return turn;
        }
    }
}

static long fail_all_calls(const flip_problem *problem, const flip_instance *instance) {
    call what = {.problem = problem,
                 .instance = instance,
                 .value = test_value(problem->name, NULL, instance)};
    long failed = fail_each_allocation(what, "check", call_check) +
                  fail_each_allocation(what, "explain", call_explain) +
                  fail_each_allocation(what, "witness", call_witness);
    for (size_t i = 0; i < problem->implementation_count; i++) {
        what.implementation = &problem->implementations[i];
        for (int decide = 0; decide < 2; decide++) {
            what.request =
                (flip_request){.threads = 1 + decide, .decide = decide, .threshold = what.value};
            failed += fail_each_allocation(what, what.implementation->name, call_kernel);
        }
    }
    return failed;
}

static bool takes_metric(const flip_problem *problem) {
    for (size_t i = 0; i < problem->option_count; i++) {
        if (problem->options[i].type == FLIP_METRIC_OPTION) {
            return true;
        }
    }
    return false;
}

static void every_failed_allocation_gives_a_status(void **state) {
    (void)state;
    const uint64_t seed = test_random().state;
    for (size_t p = 0; p < flip_problem_count(); p++) {
        const flip_problem *problem = flip_problem_at(p);
        long failed = 0;
        for (int variant = 0; variant < 1 + takes_metric(problem); variant++) {
            const generator_order order = {.problem = problem,
                                           .n = SIZE,
                                           .seed = seed,
                                           .options.metric = !takes_metric(problem)
                                                                 ? FLIP_DEFAULT_METRIC
                                                             : variant ? FLIP_EUCLIDEAN
                                                                       : FLIP_GEODESIC};
            generated made;
            assert_int_equal(generator_make(generator_at(problem, 0), &order, &made, NULL),
                             FLIP_OK);
            failed += fail_all_calls(problem, &made.instance);
            generated_free(&made);
        }
        print_message("%s: %ld allocations failed in turn\n", problem->name, failed);
        assert_true(failed > 0);
    }
}

static bool ignore_pairs(void *context, const flip_pair *pairs, size_t count, double done) {
    (void)context, (void)pairs, (void)count, (void)done;
    return true;
}

static flip_status call_collection(const call *what) {
    const flip_input *inputs = what->instance->inputs;
    const flip_curve curves[] = {inputs[0].curve, inputs[1].curve, inputs[0].curve};
    flip_query query = {.receive = ignore_pairs};
    flip_collection *made = NULL;
    flip_prepared *prepared = NULL;
    flip_measure_find(what->problem->name, &query.measure);
    flip_status status = flip_prepare(curves[0], &prepared, NULL);
    status = status ? status : flip_collection_make(curves, FLIP_COUNT(curves), &made, NULL);
    status = status ? status : flip_collection_within(made, &query, 2 * what->value, NULL);
    status = status ? status : flip_collection_pairs(made, &query, NULL);
    status = status ? status : flip_collection_nearest(made, &query, 1, NULL);
    flip_collection_free(made);
    flip_prepared_free(prepared);
    return status;
}

/* Short curves fit the room on the stack, so only long ones reach the other paths. */
static void curves_allocate_only_when_long(void **state) {
    static double coordinates[2][2 * 1500];
    flip_random random = test_random();
    for (size_t round = 0; round < 408; round++) {
        const size_t count = round < 4   ? 1500
                             : round < 8 ? 100
                                         : 1 + flip_random_below(&random, 32);
        route way = route_draw(&random);
        way.dimension = 2;
        const flip_input inputs[] = {{.curve = route_trip(&way, &random, count, coordinates[0])},
                                     {.curve = route_trip(&way, &random, count, coordinates[1])}};
        const flip_instance instance = {.inputs = inputs, .input_count = 2};
        const flip_problem *problem = flip_problem_find(curve_problems[round % 4]);
        const call what = {problem, &instance, flip_implementation_find(problem, NULL),
                           .value = test_value(problem->name, NULL, &instance)};
        const long failed = fail_each_allocation(what, "auto", call_kernel);
        assert_true(round < 8 || failed == 0);
        if (round / 4 == 1) {
            assert_true(fail_each_allocation(what, "collection", call_collection) > 0);
        }
    }
    (void)state;
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_failed_allocation_gives_a_status),
                                       cmocka_unit_test(curves_allocate_only_when_long)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
