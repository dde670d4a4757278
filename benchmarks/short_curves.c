/* Short calls against plain loops, on random walks in the plane. */
#include "benchmarks/ratios.h"
#include "benchmarks/rivals.h"
#include "kernels/base/basics.h"
#include "kernels/base/random.h"

#include <math.h>
#include <stdio.h>

enum { CURVES = 256, LONGEST = 256 };

static const double SECONDS = 0.1;

typedef struct walks {
    flip_input inputs[CURVES];
    flip_collection *collection;
    const flip_prepared *prepared[CURVES];
    const flip_implementation *chosen;
} walks;

static void draw(arena *memory, size_t length, walks *made) {
    flip_random random = {length};
    flip_curve curves[CURVES];
    for (size_t k = 0; k < CURVES; k++) {
        double *at = ARENA_NEW(memory, double, 2 * length);
        for (size_t i = 0; i < 2 * length; i++) {
            at[i] = (i < 2 ? 0 : at[i - 2]) + flip_random_between(&random, -1, 1);
        }
        made->inputs[k].curve = curves[k] = (flip_curve){at, length, 2};
    }
    require(flip_collection_make(curves, CURVES, &made->collection, NULL) == FLIP_OK,
            "the walks are fit");
    for (size_t k = 0; k < CURVES; k++) {
        made->prepared[k] = flip_collection_curve(made->collection, k);
    }
    made->chosen = flip_implementation_find(flip_problem_find("dfrechet"), NULL);
}

static double neighbours_by_run(const void *input) {
    const walks *all = input;
    double sum = 0;
    for (size_t k = 0; k + 1 < CURVES; k++) {
        flip_result result;
        flip_run(all->chosen, &(flip_instance){.inputs = all->inputs + k, .input_count = 2}, NULL,
                 &result);
        sum += result.value;
    }
    return sum;
}

static double by_loop(const walks *all, size_t partners) {
    double row[LONGEST];
    double sum = 0;
    for (size_t a = 0; a < CURVES; a++) {
        for (size_t b = a + 1; b < CURVES && b <= a + partners; b++) {
            sum += plain_dfrechet(all->inputs[a].curve, all->inputs[b].curve, row);
        }
    }
    return sum;
}

static double neighbours_by_loop(const void *input) {
    return by_loop(input, 1);
}

static double pairs_by_loop(const void *input) {
    return by_loop(input, CURVES);
}

static double pairs_by_collection(const void *input) {
    const walks *all = input;
    flip_curve curves[CURVES];
    for (size_t k = 0; k < CURVES; k++) {
        curves[k] = all->inputs[k].curve;
    }
    flip_collection *collection = NULL;
    double sum = 0;
    flip_collection_make(curves, CURVES, &collection, NULL);
    flip_collection_pairs(
        collection, &(flip_query){.measure = FLIP_DFRECHET, .receive = add_up, .context = &sum},
        NULL);
    flip_collection_free(collection);
    return sum;
}

static const double NEAR = 1e-3; /* less than any two of the walks' first vertices are apart */

static double decisions_by_ends(const void *input) {
    const walks *all = input;
    size_t near = 0;
    for (size_t k = 0; k + 1 < CURVES; k++) {
        bool answer = true;
        flip_prepared_decide(FLIP_FRECHET, all->prepared[k], all->prepared[k + 1], NEAR, &answer);
        near += answer;
    }
    return (double)near;
}

static double distances(const void *input) {
    const walks *all = input;
    size_t near = 0;
    for (size_t k = 0; k + 1 < CURVES; k++) {
        near += plain_distance(all->inputs[k].curve.coordinates,
                               all->inputs[k + 1].curve.coordinates) <= NEAR;
    }
    return (double)near;
}

static void compare(const char *what, job ours, job plain, size_t calls, double target) {
    const contest times = time_jobs(ours, plain, SECONDS);
    require(fabs(times.sums[0] - times.sums[1]) <= 1e-12 * times.sums[1], "the plain loop agrees");
    print_contest(what, times, calls, target);
}

void time_short_curves(arena *memory) {
    static const size_t lengths[] = {8, 12, 16, 24, 32, 64, LONGEST};
    walks *all = ARENA_NEW(memory, walks, 1);
    for (size_t i = 0; i < FLIP_COUNT(lengths); i++) {
        draw(memory, lengths[i], all);
        compare(arena_format(memory, "dfrechet by flip_run, %zu vertices", lengths[i]),
                (job){neighbours_by_run, all}, (job){neighbours_by_loop, all}, CURVES - 1, -1.5);
        if (lengths[i] == 16) {
            compare("all pairs of these, preparation included", (job){pairs_by_collection, all},
                    (job){pairs_by_loop, all}, CURVES * (CURVES - 1) / 2, 4);
        }
        if (lengths[i] == LONGEST) {
            compare("a decision by the ends, against one distance", (job){decisions_by_ends, all},
                    (job){distances, all}, CURVES - 1, -5);
        }
        flip_collection_free(all->collection);
    }
}
