/* `walks`, `twins` and `cloud`: pairs of random curves in any dimension.
 *
 * The first or the last pair of vertices often fixes the value of such curves, which makes pruning
 * look better than it is. With `ends=neutral` each curve ends where it starts, and the two starts
 * suit the problem: one point for a classical distance, opposite extremes for a flipped one. */
#include "generators/generator.h"

#include "kernels/base/basics.h"

#include <math.h>
#include <string.h>

enum { DIMENSION, BLUE_COUNT, ENDS, NOISE };

/* Only `twins` has the last. */
static const generator_setting settings[] = {
    [DIMENSION] = {"dimension", "coordinates of a vertex", NULL, 2, 1, 1024, true},
    [BLUE_COUNT] = {"m", "Blue's vertices; 0 means n", NULL, 0, 0, 1 << 30, true},
    [ENDS] = {"ends", "neutral places the ends so that they do not fix the value", "free|neutral",
              0, 0, 0, false},
    [NOISE] = {"noise", "the most that the copy strays on each axis, in steps", NULL, 1, 0, 1e9,
               false},
};

typedef struct draft {
    double *at;
    size_t count, dimension;
} draft;

typedef void pair_drawer(generator_request *request, draft red, draft blue);

static double *vertex(draft curve, size_t index) {
    return curve.at + index * curve.dimension;
}

static void copy_vertex(draft to, size_t to_index, draft from, size_t from_index) {
    memmove(vertex(to, to_index), vertex(from, from_index), to.dimension * sizeof(double));
}

static bool ends_are_neutral(const generator_request *request) {
    return request->settings[ENDS] != 0;
}

/* Takes the drift out of a walk, so that it ends where it starts. */
static void close_walk(draft walk) {
    for (size_t axis = 0; axis < walk.dimension; axis++) {
        const double drift = vertex(walk, walk.count - 1)[axis] - walk.at[axis];
        for (size_t i = 1; i < walk.count; i++) {
            vertex(walk, i)[axis] -= drift * (double)i / (double)(walk.count - 1);
        }
    }
}

/* Starts within `spread` of the origin on each axis, and steps by up to 1. */
static void draw_walk(generator_request *request, draft walk, double spread) {
    for (size_t k = 0; k < walk.count * walk.dimension; k++) {
        const double step = flip_random_between(&request->random, -1, 1);
        walk.at[k] = k < walk.dimension ? spread * step : walk.at[k - walk.dimension] + step;
    }
    if (ends_are_neutral(request)) {
        close_walk(walk);
    }
}

static void draw_walks(generator_request *request, draft red, draft blue) {
    const double spread = ends_are_neutral(request) ? 0 : sqrt((double)red.count) / 2;
    draw_walk(request, red, 0);
    draw_walk(request, blue, spread);
}

/* Blue takes evenly spaced points of Red, and strays from each. */
static void draw_twins(generator_request *request, draft red, draft blue) {
    draw_walk(request, red, 0);
    const double noise = request->settings[NOISE];
    const size_t edges = flip_max_size(blue.count - 1, 1);
    for (size_t j = 0; j < blue.count; j++) {
        const uint64_t along = (uint64_t)j * (red.count - 1);
        const double share = (double)(along % edges) / (double)edges;
        const double *from = vertex(red, along / edges);
        const double *to = vertex(red, flip_min_size(along / edges + 1, red.count - 1));
        for (size_t axis = 0; axis < blue.dimension; axis++) {
            vertex(blue, j)[axis] = from[axis] + share * (to[axis] - from[axis]) +
                                    flip_random_between(&request->random, -noise, noise);
        }
    }
}

static void fill_cube(flip_random *random, draft curve) {
    for (size_t k = 0; k < curve.count * curve.dimension; k++) {
        curve.at[k] = flip_random_unit(random);
    }
}

static void draw_cloud(generator_request *request, draft red, draft blue) {
    fill_cube(&request->random, red);
    fill_cube(&request->random, blue);
}

static void reverse(double *values, size_t count) {
    for (size_t k = 0; k < count / 2; k++) {
        const double kept = values[k];
        values[k] = values[count - 1 - k];
        values[count - 1 - k] = kept;
    }
}

/* Turns a loop, whose last vertex stands for its first, to start furthest along the first axis. */
static void start_at_extreme(draft loop, double direction) {
    size_t extreme = 0;
    for (size_t i = 1; i + 1 < loop.count; i++) {
        if (direction * vertex(loop, i)[0] > direction * vertex(loop, extreme)[0]) {
            extreme = i;
        }
    }
    const size_t all = (loop.count - 1) * loop.dimension;
    const size_t before = extreme * loop.dimension;
    reverse(loop.at, before);
    reverse(loop.at + before, all - before);
    reverse(loop.at, all);
}

static void neutralise_ends(draft red, draft blue, bool classical) {
    if (classical) {
        copy_vertex(blue, 0, red, 0);
    } else {
        start_at_extreme(red, -1);
        start_at_extreme(blue, 1);
    }
    copy_vertex(red, red.count - 1, red, 0);
    copy_vertex(blue, blue.count - 1, blue, 0);
}

static draft take_draft(generated *out, size_t count, size_t dimension) {
    return (draft){FLIP_TAKE(&out->pool, double, (count * dimension)), count, dimension};
}

static flip_status make_pair(pair_drawer *draw, generator_request *request, generated *out) {
    const size_t dimension = (size_t)request->settings[DIMENSION];
    const size_t blue_count = (size_t)request->settings[BLUE_COUNT];
    const draft red = take_draft(out, request->n, dimension);
    const draft blue = take_draft(out, blue_count ? blue_count : request->n, dimension);
    flip_input *inputs = generated_inputs(out, 2);
    if (out->pool.failed) {
        return FLIP_NO_MEMORY;
    }
    draw(request, red, blue);
    if (ends_are_neutral(request)) {
        neutralise_ends(red, blue, request->problem->classical);
    }
    inputs[0].curve = (flip_curve){red.at, red.count, dimension};
    inputs[1].curve = (flip_curve){blue.at, blue.count, dimension};
    return FLIP_OK;
}

static flip_status make_walks(generator_request *request, generated *out, flip_fault *fault) {
    (void)fault;
    return make_pair(draw_walks, request, out);
}

static flip_status make_twins(generator_request *request, generated *out, flip_fault *fault) {
    (void)fault;
    return make_pair(draw_twins, request, out);
}

static flip_status make_cloud(generator_request *request, generated *out, flip_fault *fault) {
    (void)fault;
    return make_pair(draw_cloud, request, out);
}

static const char curve_problems[] = "dff dfrechet ff frechet";

const generator walks_generator = {
    .name = "walks",
    .summary = "two independent random walks",
    .serves = curve_problems,
    .settings = settings,
    .setting_count = NOISE,
    .make = make_walks,
};

const generator twins_generator = {
    .name = "twins",
    .summary = "a random walk and a noisy copy",
    .serves = curve_problems,
    .settings = settings,
    .setting_count = FLIP_COUNT(settings),
    .make = make_twins,
};

const generator cloud_generator = {
    .name = "cloud",
    .summary = "vertices drawn independently from the unit cube",
    .serves = curve_problems,
    .settings = settings,
    .setting_count = NOISE,
    .make = make_cloud,
};
