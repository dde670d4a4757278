/* A dff kernel on a line, named "planted", whose cost is PLANTED_SWEEPS row sweeps. Two builds of
 * it give the tests of the gate a slowdown of a known size in the same machine code. */
#include <flip_plugin.h>
#include <math.h>
#include <stdlib.h>

static double sweep(flip_curve red, flip_curve blue, double *best) {
    for (size_t i = 0; i < red.count; i++) {
        double left = 0;
        double diagonal = i == 0 ? INFINITY : 0;
        for (size_t j = 0; j < blue.count; j++) {
            const double above = i == 0 ? 0 : best[j];
            const double gap = fabs(red.coordinates[i] - blue.coordinates[j]);
            best[j] = left = fmin(gap, fmax(fmax(left, diagonal), above));
            diagonal = above;
        }
    }
    return best[blue.count - 1];
}

/* Volatile, so that the two builds differ in this number alone. */
static const volatile int sweeps = PLANTED_SWEEPS;

static flip_status planted(const flip_instance *instance, const flip_request *request,
                           flip_result *result) {
    const flip_curve blue = instance->inputs[1].curve;
    if (blue.dimension != 1) {
        return FLIP_BAD_INPUT;
    }
    double *best = calloc(blue.count, sizeof *best);
    if (!best) {
        return FLIP_NO_MEMORY;
    }
    for (int i = 0; i < sweeps; i++) {
        result->value = sweep(instance->inputs[0].curve, blue, best);
    }
    result->answer = result->value >= request->threshold;
    free(best);
    return FLIP_OK;
}

static const flip_plugin_entry entries[] = {{"dff", {.name = "planted", .run = planted}}};

FLIP_PLUGIN(entries);
