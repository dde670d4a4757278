/* `auto` against the fastest implementation, for values and for decisions 3% to either side. */
#include "benchmarks/ratios.h"
#include "generators/generator.h"
#include "kernels/base/basics.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { SEEDS = 4, MOST_IMPLEMENTATIONS = 32 };

static const char *const problems[] = {"frechet", "dfrechet", "ff", "dff"};
static const double TARGET = 1.3;

/* A few instances of one kind, whose times are added. */
typedef struct batch {
    const flip_problem *problem;
    flip_instance instances[SEEDS];
    double values[SEEDS];
    size_t count;
    bool decide;
    const flip_implementation *implementation;
} batch;

typedef struct tally {
    size_t cases, misses;
    double worst;
} tally;

static double run_batch(const void *input) {
    const batch *all = input;
    double sum = 0;
    for (size_t i = 0; i < all->count * (all->decide ? 2 : 1); i++) {
        const size_t k = i % all->count;
        const flip_request request = {.decide = all->decide,
                                      .threshold = all->values[k] * (i == k ? 0.97 : 1.03)};
        flip_result result;
        require(flip_run(all->implementation, &all->instances[k], &request, &result) == FLIP_OK,
                "flip_run succeeds");
        sum += all->decide ? result.answer : result.value;
    }
    return sum;
}

static double time_once(const batch *all) {
    const double start = seconds_now();
    run_batch(all);
    return seconds_now() - start;
}

/* One call screens each implementation, and those that come near get a contest. One that is both
 * slow and far behind is marked hopeless, for the larger sizes of the same kind. */
static void find_best(batch ours, const char *what, bool *hopeless, tally *found) {
    ours.implementation = flip_implementation_find(ours.problem, NULL);
    const double own = time_once(&ours);
    double ratio = 0;
    const char *best = "";
    for (size_t i = 0; i < ours.problem->implementation_count; i++) {
        batch rival = ours;
        rival.implementation = &ours.problem->implementations[i];
        if (hopeless[i] || rival.implementation->yardstick ||
            rival.implementation == ours.implementation) {
            continue;
        }
        const double seconds = time_once(&rival);
        hopeless[i] = seconds > 1e-4 && seconds > 5 * own;
        if (seconds < 1.5 * own + 5e-6) {
            const contest times =
                time_jobs((job){run_batch, &ours}, (job){run_batch, &rival}, 3e-4);
            require(fabs(times.sums[0] - times.sums[1]) <= 1e-6 * (1 + times.sums[1]),
                    "implementations agree");
            best = times.seconds[0] / times.seconds[1] > ratio ? rival.implementation->name : best;
            ratio = flip_max(ratio, times.seconds[0] / times.seconds[1]);
        }
    }
    found->cases++;
    found->worst = flip_max(found->worst, ratio);
    if (ratio > TARGET) {
        found->misses++;
        printf("    %s %s, %s: %.2f times as long as %s\n", ours.problem->name,
               ours.decide ? "decisions" : "value", what, ratio, best);
    }
}

static void find_values(batch *all) {
    for (size_t k = 0; k < all->count; k++) {
        const flip_input *inputs = all->instances[k].inputs;
        all->values[k] = solve_pair(all->problem->name, inputs[0].curve, inputs[1].curve, NAN);
    }
}

static void print_tally(tally found) {
    printf("  auto is within %g times the best in %zu of %zu cases, and at worst %.2f\n", TARGET,
           found.cases - found.misses, found.cases, found.worst);
}

/* The whole table would take seconds, so only the pruned and bit-parallel implementations run. */
void time_auto_on_pair(const flip_curve curves[2]) {
    const flip_input inputs[] = {{.curve = curves[0]}, {.curve = curves[1]}};
    tally found = {0};
    for (size_t i = 0; i < 2 * FLIP_COUNT(problems); i++) {
        batch one = {flip_problem_find(problems[i / 2]),
                     {{.inputs = inputs, .input_count = 2}},
                     .count = 1,
                     .decide = i % 2};
        bool hopeless[MOST_IMPLEMENTATIONS];
        for (size_t k = 0; k < one.problem->implementation_count; k++) {
            const char *name = one.problem->implementations[k].name;
            hopeless[k] = strcmp(name, "pruned") != 0 && strcmp(name, "pruned-bisection") != 0 &&
                          strcmp(name, "bitset") != 0 && strcmp(name, "simd") != 0;
        }
        find_values(&one);
        find_best(one, "this pair", hopeless, &found);
    }
    print_tally(found);
}

static void time_sizes(const flip_problem *problem, const char *source, size_t dimension,
                       tally *found) {
    static const size_t sizes[] = {8, 16, 32, 64, 256, 1024};
    char setting[32];
    snprintf(setting, sizeof setting, "dimension=%zu", dimension);
    const char *const settings[] = {setting};
    bool hopeless[2][MOST_IMPLEMENTATIONS] = {0};
    for (size_t i = 0; i < FLIP_COUNT(sizes) && sizes[i] * sizes[i] * dimension <= 1 << 20; i++) {
        batch all = {.problem = problem,
                     .count = sizes[i] * sizes[i] * dimension > 1 << 17 ? 1 : SEEDS};
        generated made[SEEDS];
        for (size_t k = 0; k < all.count; k++) {
            const generator_order order = {.problem = problem,
                                           .n = sizes[i],
                                           .seed = k + 1,
                                           .assignments = settings,
                                           .assignment_count = 1};
            require(generator_make(generator_find(problem, source), &order, &made[k], NULL) ==
                        FLIP_OK,
                    "the generator succeeds");
            all.instances[k] = made[k].instance;
        }
        char what[96];
        snprintf(what, sizeof what, "%s, %s, n=%zu", source, setting, sizes[i]);
        find_values(&all);
        find_best(all, what, hopeless[0], found);
        all.decide = true;
        find_best(all, what, hopeless[1], found);
        for (size_t k = 0; k < all.count; k++) {
            generated_free(&made[k]);
        }
    }
}

void time_auto_on_generators(void) {
    static const char *const sources[] = {"walks", "twins", "cloud"};
    static const size_t dimensions[] = {1, 2, 3, 10, 100, 1000};
    tally found = {0};
    for (size_t p = 0; p < FLIP_COUNT(problems); p++) {
        for (size_t s = 0; s < FLIP_COUNT(sources); s++) {
            for (size_t d = 0; d < FLIP_COUNT(dimensions); d++) {
                time_sizes(flip_problem_find(problems[p]), sources[s], dimensions[d], &found);
            }
        }
    }
    print_tally(found);
}
