/* `frechet` against CGAL, on a collection or a pair. Both are asked for 1e-9 of the extent. */
#include "benchmarks/ratios.h"
#include "benchmarks/rivals.h"
#include "kernels/base/basics.h"

#include <math.h>
#include <stdio.h>

static const double SECONDS = 0.3;

typedef struct case_of_pair {
    flip_pair pair;
    double tolerance;
} case_of_pair;

typedef struct bench {
    arena *memory;
    const flip_curve *curves;
    size_t count;
    cgal_curves *cgal;
    LIST(case_of_pair) cases;
    const double *factors; /* of the value, for decisions; NULL for values */
    size_t factor_count;
    double distance;
    bool both_ways;
} bench;

static double ask(const bench *on, case_of_pair one, size_t factor, bool of_cgal) {
    const flip_pair pair = one.pair;
    const double threshold = on->factors ? on->factors[factor] * pair.value : NAN;
    if (!of_cgal) {
        return solve_pair("frechet", on->curves[pair.a], on->curves[pair.b], threshold);
    }
    return on->factors ? cgal_decide(on->cgal, pair.a, pair.b, threshold)
                       : cgal_value(on->cgal, pair.a, pair.b, one.tolerance);
}

/* One factor after the other, so that no call repeats the branches of the one before. */
static double ask_all(const bench *on, bool of_cgal) {
    double sum = 0;
    for (size_t factor = 0; factor < on->factor_count; factor++) {
        for (size_t i = 0; i < on->cases.count; i++) {
            sum += ask(on, on->cases.items[i], factor, of_cgal);
        }
    }
    return sum;
}

static double ask_flip(const void *input) {
    return ask_all(input, false);
}

static double ask_cgal(const void *input) {
    return ask_all(input, true);
}

static void time_cases(bench *on, const char *what, const double *factors, size_t factor_count,
                       double target) {
    on->factors = factors;
    on->factor_count = factor_count;
    for (size_t i = 0; i < on->cases.count * factor_count; i++) {
        const case_of_pair one = on->cases.items[i / factor_count];
        const double difference =
            ask(on, one, i % factor_count, false) - ask(on, one, i % factor_count, true);
        require(factors ? difference == 0 || one.pair.value < 100 * one.tolerance
                        : fabs(difference) <= 2 * one.tolerance,
                "CGAL agrees on every pair");
    }
    print_contest(what, time_jobs((job){ask_flip, on}, (job){ask_cgal, on}, SECONDS),
                  on->cases.count * factor_count, target);
}

static case_of_pair case_of(const flip_curve *curves, flip_pair pair) {
    const flip_input inputs[] = {{.curve = curves[pair.a]}, {.curve = curves[pair.b]}};
    double extent = 0;
    flip_extent(flip_problem_find("frechet"), &(flip_instance){.inputs = inputs, .input_count = 2},
                &extent);
    return (case_of_pair){pair, flip_max(FLIP_TOLERANCE * extent, 1e-300)};
}

static bool keep_cases(void *context, const flip_pair *pairs, size_t count, double done) {
    bench *on = context;
    for (size_t i = 0; i < count; i++) {
        PUSH(on->memory, on->cases, case_of(on->curves, pairs[i]));
    }
    return done <= 1;
}

static flip_collection *collect(const bench *on) {
    flip_collection *made = NULL;
    require(flip_collection_make(on->curves, on->count, &made, NULL) == FLIP_OK,
            "the curves are fit");
    return made;
}

/* Counts as CGAL does. */
static double within_by_flip(const void *input) {
    const bench *on = input;
    flip_collection *collection = collect(on);
    double found = 0;
    const flip_query query = {
        .queries = on->both_ways ? collection : NULL, .receive = add_up, .context = &found};
    flip_collection_within(collection, &query, on->distance, NULL);
    flip_collection_free(collection);
    return on->both_ways ? found : 2 * found + (double)on->count;
}

static double within_by_cgal(const void *input) {
    const bench *on = input;
    return (double)cgal_count_within(on->cgal, on->distance);
}

static void time_within(bench *on, const char *what, bool both_ways, double target) {
    on->both_ways = both_ways;
    const contest times = time_jobs((job){within_by_flip, on}, (job){within_by_cgal, on}, SECONDS);
    require(times.sums[0] == times.sums[1], "CGAL finds as many pairs");
    print_contest(what, times, 1, target);
}

static double all_pairs(const flip_collection *collection, int threads) {
    double sum = 0;
    flip_collection_pairs(
        collection, &(flip_query){.threads = threads, .receive = add_up, .context = &sum}, NULL);
    return sum;
}

static double twice_on_two_threads(const void *input) {
    return all_pairs(input, 2) + all_pairs(input, 2);
}

/* The machine's ceiling: two queries that share no work and never wait for each other. */
static double twice_side_by_side(const void *input) {
    double sum = 0;
#pragma omp parallel num_threads(2) reduction(+ : sum)
    sum += all_pairs(input, 1);
    return sum;
}

void time_collection(arena *memory, const flip_curve *curves, size_t count, double distance) {
    static const double wide[] = {0.25, 0.5, 0.75, 0.94, 1.06, 1.5, 2, 4};
    static const double close[] = {0.94, 0.99, 1.01, 1.06};
    bench on = {memory, curves, count, cgal_curves_make(curves, count), .distance = distance};
    flip_collection *collection = collect(&on);
    flip_collection_nearest(collection, &(flip_query){.receive = keep_cases, .context = &on}, 2,
                            NULL);
    flip_collection_free(collection);
    time_cases(&on, "value of each curve with its two nearest", NULL, 1, 8);
    time_cases(&on, "decisions on them at 0.25 to 4 times the value", wide, FLIP_COUNT(wide), 2);
    time_cases(&on, "decisions within 6% of the value", close, FLIP_COUNT(close), 0);
    time_within(&on, arena_format(memory, "all pairs within %g, preparation included", distance),
                false, 8);
    time_within(&on, "the same, asking both ways round as CGAL does", true, 0);
    cgal_curves_free(on.cgal);
    on.count = flip_min_size(count, 200);
    collection = collect(&on);
    const contest times = time_jobs((job){twice_on_two_threads, collection},
                                    (job){twice_side_by_side, collection}, 2 * SECONDS);
    require(fabs(times.sums[0] - times.sums[1]) <= 1e-9 * times.sums[1], "threads change no value");
    print_contest("all values on two threads, against the ceiling", times, 2, 0.9);
    flip_collection_free(collection);
}

void time_pair(const flip_curve curves[2]) {
    case_of_pair only = case_of(curves, (flip_pair){0, 1, NAN});
    bench on = {
        .curves = curves, .count = 2, .cgal = cgal_curves_make(curves, 2), .cases = {&only, 1, 1}};
    time_cases(&on, "value", NULL, 1, 5);
    cgal_curves_free(on.cgal);
}
