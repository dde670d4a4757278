/* A plug-in that adds a row sweep, named "mine", to the problem dff.
 *
 *     cc -O2 -falign-functions=64 -shared -fPIC -Ikernels/include -Iharness/include \
 *         examples/plugin.c -lm -o mine.so
 *     flipbench run --problem dff --impl mine,simd --plugin ./mine.so
 */
#include <flip_plugin.h>
#include <math.h>
#include <stdlib.h>

static double distance(flip_curve red, size_t i, flip_curve blue, size_t j) {
    double sum = 0;
    for (size_t axis = 0; axis < red.dimension; axis++) {
        const double gap =
            red.coordinates[i * red.dimension + axis] - blue.coordinates[j * red.dimension + axis];
        sum += gap * gap;
    }
    return sqrt(sum);
}

static flip_status mine(const flip_instance *instance, const flip_request *request,
                        flip_result *result) {
    const flip_curve red = instance->inputs[0].curve;
    const flip_curve blue = instance->inputs[1].curve;
    double *best = calloc(blue.count, sizeof *best);
    if (!best) {
        return FLIP_NO_MEMORY;
    }
    for (size_t i = 0; i < red.count; i++) {
        double left = 0;
        double diagonal = i == 0 ? INFINITY : 0;
        for (size_t j = 0; j < blue.count; j++) {
            const double arrival = fmax(fmax(left, diagonal), best[j]);
            diagonal = best[j];
            best[j] = left = fmin(distance(red, i, blue, j), arrival);
        }
    }
    result->value = best[blue.count - 1];
    result->answer = result->value >= request->threshold;
    result->work.cells = (uint64_t)red.count * blue.count;
    free(best);
    return FLIP_OK;
}

static const flip_plugin_entry entries[] = {
    {"dff", {.name = "mine", .summary = "a row sweep", .run = mine, .claim = "quadratic"}},
};

FLIP_PLUGIN(entries);
