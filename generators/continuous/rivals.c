/* `three-edges` and `swings`: values of the third kind, with many close rivals.
 *
 * Red swings from side to side more often than Blue can answer, so for many of those swings Blue
 * must wait near the middle of an edge, equally far from Red's two sides. Every coordinate is
 * jittered, which makes each choice of two sides and one edge a different critical value. Red can
 * also wait in the middle while Blue goes on, so a fixed share of the diagram is always reached. */
#include "generators/generator.h"

#include "kernels/base/basics.h"

#include <math.h>

enum { JITTER, DIMENSION };

/* Only `swings` has the last. */
static const generator_setting settings[] = {
    [JITTER] = {"jitter", "the most that a coordinate strays", NULL, 1e-3, 0, 0.02, false},
    [DIMENSION] = {"dimension", "coordinates of a vertex", NULL, 1, 1, 2, true},
};

/* A curve repeats the points of its cycle, between two copies of `end`. */
typedef struct pattern {
    double end[2];
    size_t period;
    double cycle[4][2];
} pattern;

static const pattern tent = {{0, 4}, 4, {{-1, 0}, {0, 4}, {1, 0}, {0, 4}}};
static const pattern wide_swing = {{0, 0}, 2, {{-1, 0}, {1, 0}}};
static const pattern narrow_swing = {{0.25, 0}, 2, {{-0.5, 0}, {0.5, 0}}};

static flip_curve draw(generator_request *request, flip_pool *pool, const pattern *shape,
                       size_t count, size_t dimension) {
    const double jitter = request->settings[JITTER];
    double *points = FLIP_TAKE(pool, double, (count * dimension));
    for (size_t i = 0; points && i < count; i++) {
        const bool is_end = i == 0 || i + 1 == count;
        const double *point = is_end ? shape->end : shape->cycle[(i - 1) % shape->period];
        for (size_t axis = 0; axis < dimension; axis++) {
            points[i * dimension + axis] =
                point[axis] + flip_random_between(&request->random, -jitter, jitter);
        }
    }
    return (flip_curve){points, count, dimension};
}

/* Red has four times Blue's vertices, and the size is their geometric mean. Jitter moves each curve
 * by at most its length, and so the value by at most twice that. */
static flip_status make_pair(generator_request *request, generated *out, const pattern *red,
                             size_t dimension, double value_without_jitter) {
    const size_t blue_count = flip_max_size(4, request->n / 2);
    flip_input *inputs = generated_inputs(out, 2);
    if (!inputs) {
        return FLIP_NO_MEMORY;
    }
    inputs[0].curve = draw(request, &out->pool, red, 4 * blue_count, dimension);
    inputs[1].curve = draw(request, &out->pool, &narrow_swing, blue_count, dimension);
    const double drift = 2 * request->settings[JITTER] * sqrt((double)dimension);
    out->n = 2 * blue_count;
    out->known = true;
    out->low = value_without_jitter - drift;
    out->high = value_without_jitter + drift;
    return out->pool.failed ? FLIP_NO_MEMORY : FLIP_OK;
}

static flip_status make_three_edges(generator_request *request, generated *out, flip_fault *fault) {
    (void)fault;
    return make_pair(request, out, &tent, 2, 4 / sqrt(17));
}

static flip_status make_swings(generator_request *request, generated *out, flip_fault *fault) {
    (void)fault;
    return make_pair(request, out, &wide_swing, (size_t)request->settings[DIMENSION], 1);
}

const generator three_edges_generator = {
    .name = "three-edges",
    .summary = "a point of one edge, equally far from two others, with many close rivals",
    .serves = "ff",
    .hard_for = "ff",
    .settings = settings,
    .setting_count = DIMENSION,
    .make = make_three_edges,
};

const generator swings_generator = {
    .name = "swings",
    .summary = "Red swings more often than Blue can follow, on a line by default",
    .serves = "frechet",
    .hard_for = "frechet",
    .settings = settings,
    .setting_count = FLIP_COUNT(settings),
    .make = make_swings,
};
