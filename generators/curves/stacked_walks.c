/* `walks` for agents on a line. Each walk is lifted clear of the one before, so the value is at
 * least 1. A lift adds to a pair's value and changes nothing else about it. */
#include "generators/generator.h"

#include "kernels/base/basics.h"

enum { AGENTS, OTHER_COUNT };

static const generator_setting settings[] = {
    [AGENTS] = {"agents", "the number of walks", NULL, 2, 2, 1 << 20, true},
    [OTHER_COUNT] = {"m", "vertices of each walk but the first; 0 means n", NULL, 0, 0, 1 << 30,
                     true},
};

/* Draws a walk whose lowest vertex is at `base`, and gives the height of its highest. */
static double draw_walk(flip_random *random, double *walk, size_t count, double base) {
    double height = 0;
    double low = 0;
    double high = 0;
    for (size_t i = 0; i < count; i++) {
        walk[i] = height;
        low = flip_min(low, height);
        high = flip_max(high, height);
        height += flip_random_between(random, -1, 1);
    }
    for (size_t i = 0; i < count; i++) {
        walk[i] += base - low;
    }
    return high + (base - low);
}

static flip_status make(generator_request *request, generated *out, flip_fault *fault) {
    (void)fault;
    const size_t agents = (size_t)request->settings[AGENTS];
    const size_t other_count = (size_t)request->settings[OTHER_COUNT];
    flip_input *inputs = generated_inputs(out, agents);
    double base = 0;
    for (size_t agent = 0; agent < agents; agent++) {
        const size_t count = agent && other_count ? other_count : request->n;
        double *walk = FLIP_TAKE(&out->pool, double, count);
        if (out->pool.failed) {
            return FLIP_NO_MEMORY;
        }
        base = draw_walk(&request->random, walk, count, base) + 1;
        inputs[agent].curve = (flip_curve){walk, count, 1};
    }
    return FLIP_OK;
}

const generator stacked_walks_generator = {
    .name = "walks",
    .summary = "independent random walks on a line, each above the one before",
    .serves = "ff1d",
    .settings = settings,
    .setting_count = FLIP_COUNT(settings),
    .make = make,
};
