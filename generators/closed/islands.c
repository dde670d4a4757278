/* Two rough closed outlines round one centre, as two surveys of an island would be. */
#include "generators/generator.h"
#include "kernels/base/basics.h"

#include <math.h>

enum { ROUGHNESS };

static const generator_setting settings[] = {
    [ROUGHNESS] = {"roughness", "how far the radius wanders, as a share of itself", NULL, 0.5, 0,
                   10, false},
};

/* The radius is a random walk that is tilted to end where it began. */
static flip_curve island(generated *out, size_t count, double roughness, flip_random *random) {
    double *coordinates = FLIP_TAKE(&out->pool, double, 2 * count);
    double drift = 0;
    for (size_t i = 0; coordinates && i < count; i++) {
        coordinates[2 * i] = drift;
        drift += flip_random_between(random, -roughness, roughness) / sqrt((double)count);
    }
    for (size_t i = 0; coordinates && i < count; i++) {
        const double turn = (double)i / (double)count;
        const double x = fabs(4 * turn - 2) - 1;
        const double y = turn < 0.5 ? 1 - fabs(x) : fabs(x) - 1;
        const double radius = (1 + coordinates[2 * i] - turn * drift) / sqrt(x * x + y * y);
        coordinates[2 * i] = radius * x;
        coordinates[2 * i + 1] = radius * y;
    }
    return (flip_curve){coordinates, count, 2};
}

static flip_status make(generator_request *request, generated *out, flip_fault *fault) {
    (void)fault;
    flip_input *inputs = generated_inputs(out, 2);
    for (size_t i = 0; inputs && i < 2; i++) {
        inputs[i].curve = island(out, request->n, request->settings[ROUGHNESS], &request->random);
    }
    return inputs ? FLIP_OK : FLIP_NO_MEMORY;
}

const generator islands_generator = {
    .name = "islands",
    .summary = "two rough closed outlines round one centre",
    .serves = "ff-closed",
    .settings = settings,
    .setting_count = FLIP_COUNT(settings),
    .make = make,
};
