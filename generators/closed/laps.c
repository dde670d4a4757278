/* Two closed curves that lap nested diamonds, Blue's once more than Red's, so that Blue must
 * overtake. It can do so at any pair of corners in the same direction, and their radii are drawn
 * at random: the value is the best of n^2 / 4 close rivals. Every lap of Blue offers a start, and
 * every start keeps its distance until the very end, when it comes back one lap short. */
#include "generators/generator.h"
#include "kernels/base/basics.h"

enum { CORNERS = 4 };

static const double RED_RADIUS = 1;
static const double BLUE_RADIUS = 0.5;
static const double JITTER = 0.02;

/* One corner, in the given direction, has the radius itself; the others move by up to `drift`. */
static flip_curve diamond(generated *out, size_t laps, double radius, double drift,
                          size_t direction, flip_random *random) {
    const size_t count = CORNERS * laps;
    const size_t planted = CORNERS * flip_random_below(random, laps) + direction;
    double *coordinates = FLIP_TAKE_ZEROS(&out->pool, double, 2 * count);
    for (size_t i = 0; coordinates && i < count; i++) {
        const double reach = radius + (i == planted ? 0 : drift * flip_random_unit(random));
        coordinates[2 * i + i % 2] = i % CORNERS < 2 ? reach : -reach;
    }
    return (flip_curve){coordinates, count, 2};
}

static flip_status make(generator_request *request, generated *out, flip_fault *fault) {
    (void)fault;
    flip_input *inputs = generated_inputs(out, 2);
    if (!inputs) {
        return FLIP_NO_MEMORY;
    }
    const size_t laps = flip_max_size(request->n / CORNERS, 1);
    const size_t direction = flip_random_below(&request->random, CORNERS);
    inputs[0].curve = diamond(out, laps, RED_RADIUS, -JITTER, direction, &request->random);
    inputs[1].curve = diamond(out, laps + 1, BLUE_RADIUS, JITTER, direction, &request->random);
    out->n = CORNERS * laps;
    out->known = true;
    out->low = out->high = RED_RADIUS - BLUE_RADIUS;
    /* Above the value, and far enough to keep each start in step. */
    out->hard_threshold = 0.75;
    return FLIP_OK;
}

const generator laps_generator = {
    .name = "laps",
    .summary = "closed curves that lap nested diamonds; Blue must overtake once, anywhere",
    .serves = "ff-closed",
    .hard_for = "ff-closed",
    .make = make,
};
