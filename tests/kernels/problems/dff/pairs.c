#include "tests/kernels/problems/dff/pairs.h"

#include <math.h>
#include <stdio.h>

const char *discrete_problem(size_t round) {
    return round % 2 ? "dfrechet" : "dff";
}

generated discrete_generate(const char *problem, const char *source, size_t n, uint64_t seed,
                            const char *const *settings) {
    generator_order order = {
        .problem = flip_problem_find(problem), .n = n, .seed = seed, .assignments = settings};
    while (settings[order.assignment_count]) {
        order.assignment_count++;
    }
    generated made;
    flip_fault fault;
    if (generator_make(generator_find(order.problem, source), &order, &made, &fault) != FLIP_OK) {
        fail_msg("%s: %s", source, fault.message);
    }
    return made;
}

typedef enum reshaping { AS_DRAWN, ROUNDED, SMOOTHED, FOLDED, RESHAPINGS } reshaping;

/* Rounding makes ties, smoothing makes tight boxes, and folding makes repeated bottlenecks. */
static void reshape(flip_curve curve, reshaping how) {
    double *at = (double *)curve.coordinates;
    const size_t period = (curve.count / 3 + 1) * curve.dimension;
    for (size_t k = 0; k < curve.count * curve.dimension; k++) {
        if (how == ROUNDED) {
            at[k] = round(at[k] * 1.5);
        } else if (how != AS_DRAWN && k >= curve.dimension) {
            const double aim = how == FOLDED && k >= period ? at[k - period] : at[k];
            at[k] = 0.95 * at[k - curve.dimension] + 0.05 * aim;
        }
    }
}

generated discrete_random_pair(flip_random *random, const char *problem, size_t longest) {
    static const char *const sources[] = {"walks", "walks", "twins", "cloud"};
    static const char *const dimensions[] = {"dimension=1", "dimension=1", "dimension=2",
                                             "dimension=2", "dimension=3", "dimension=5"};
    char blue_count[32];
    snprintf(blue_count, sizeof blue_count, "m=%zu",
             1 + (size_t)flip_random_below(random, longest));
    const char *settings[] = {blue_count, NULL, NULL, NULL};
    settings[1] = dimensions[flip_random_below(random, FLIP_COUNT(dimensions))];
    settings[2] = flip_random_below(random, 4) ? "ends=neutral" : "ends=free";
    const char *source = sources[flip_random_below(random, FLIP_COUNT(sources))];
    const size_t n = 1 + flip_random_below(random, longest);
    const generated made =
        discrete_generate(problem, source, n, flip_random_bits(random), settings);
    const reshaping how = (reshaping)flip_random_below(random, RESHAPINGS);
    reshape(made.instance.inputs[0].curve, how);
    reshape(made.instance.inputs[1].curve, how);
    return made;
}

double discrete_distance(const flip_instance *instance, size_t red, size_t blue) {
    const size_t dimension = instance->inputs[0].curve.dimension;
    double distance = 0;
    for (size_t axis = 0; axis < dimension; axis++) {
        distance =
            hypot(distance, instance->inputs[0].curve.coordinates[red * dimension + axis] -
                                instance->inputs[1].curve.coordinates[blue * dimension + axis]);
    }
    return distance;
}
