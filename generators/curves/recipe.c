/* `recipe`: the curves that recipes describe. The longest has about n vertices. */
#include "generators/curves/recipe.h"

#include "kernels/base/basics.h"
#include "kernels/base/fault.h"

enum { RED = RECIPE_FIRST_CURVE, BLUE, THIRD };

#define RECIPE_SETTING(its_name, its_summary, its_text)                                            \
    { .name = (its_name), .summary = (its_summary), .choices = (its_text) }

static const generator_setting settings[] = {
    [RECIPE_DIMENSION] = {.name = "dimension",
                          .summary = "coordinates of a vertex; ff1d has 1",
                          .fallback = 2,
                          .low = 1,
                          .high = 2,
                          .whole = true},
    [RED] = RECIPE_SETTING("red", "Red's recipe: see docs/checking.md", "1_2_share1_turns2"),
    [BLUE] = RECIPE_SETTING("blue", "Blue's recipe", "-4_share1_turns1"),
    [THIRD] = RECIPE_SETTING("third", "ff1d: the recipe of a third agent", ""),
};

static size_t repeats_of(const recipe_stretch *stretch, double n, double whole) {
    const double repeats = stretch->share / whole * n / (double)stretch->point_count;
    return flip_max_size((size_t)(repeats + 0.5), 1);
}

static flip_point moved(flip_point point, flip_point by, double times) {
    return (flip_point){point.x + by.x * times, point.y + by.y * times};
}

/* Appends to `out`, and gives its new end. */
static double *draw_stretch(const recipe_stretch *stretch, size_t repeats, flip_point origin,
                            size_t dimension, flip_random *random, double *out) {
    for (size_t i = 0; i < repeats; i++) {
        const double time = (double)i / (double)flip_max_size(repeats - 1, 1);
        const double scale = 1 + (stretch->scale - 1) * time;
        const double quarters = 4 * (stretch->turns * time - floor(stretch->turns * time));
        const flip_point turn = generator_direction((size_t)quarters, quarters - floor(quarters));
        const flip_point centre =
            moved(moved(origin, stretch->drift, time), stretch->step, (double)i);
        for (const flip_point *at = stretch->motif; at < stretch->motif + stretch->point_count;
             at++) {
            const flip_point point = moved(moved(centre, turn, scale * at->x),
                                           (flip_point){-turn.y, turn.x}, scale * at->y);
            for (size_t axis = 0; axis < dimension; axis++) {
                *out++ = (axis ? point.y : point.x) +
                         flip_random_between(random, -stretch->jitter, stretch->jitter);
            }
        }
    }
    return out;
}

static flip_curve draw_curve(const recipe *curve, double whole, size_t dimension,
                             generator_request *request, flip_pool *pool) {
    size_t repeats[RECIPE_MOST_STRETCHES];
    size_t count = 0;
    for (size_t s = 0; s < curve->stretch_count; s++) {
        repeats[s] = repeats_of(&curve->stretches[s], (double)request->n, whole);
        count += repeats[s] * curve->stretches[s].point_count;
    }
    double *points = FLIP_TAKE(pool, double, (count * dimension));
    double *end = points;
    flip_point origin = {0};
    for (size_t s = 0; points && s < curve->stretch_count; s++) {
        const recipe_stretch *stretch = &curve->stretches[s];
        origin = moved(origin, stretch->jump, 1);
        end = draw_stretch(stretch, repeats[s], origin, dimension, &request->random, end);
        origin = moved(moved(origin, stretch->drift, 1), stretch->step, (double)repeats[s] - 1);
    }
    return (flip_curve){points, count, dimension};
}

/* `whole` becomes the largest sum of one curve's shares. */
static flip_status read_recipes(const generator_request *request, size_t count, recipe *curves,
                                double *whole, flip_fault *fault) {
    if (count > 2 && !request->problem->repeats_last) {
        return flip_fail(fault, FLIP_BAD_ARGUMENT, "%s has no third agent", request->problem->name);
    }
    for (size_t i = 0; i < count; i++) {
        const flip_status status = recipe_parse(request->texts[RED + i], &curves[i], fault);
        if (status != FLIP_OK) {
            return status;
        }
        double shares = 0;
        for (size_t s = 0; s < curves[i].stretch_count; s++) {
            shares += curves[i].stretches[s].share;
        }
        *whole = flip_max(*whole, shares);
    }
    return *whole > 0 ? FLIP_OK
                      : flip_fail(fault, FLIP_BAD_ARGUMENT,
                                  "no stretch has a share, so the curves do not grow with n");
}

static flip_status make(generator_request *request, generated *out, flip_fault *fault) {
    const size_t count = *request->texts[THIRD] ? 3 : 2;
    const size_t fixed = request->problem->inputs[0].dimension;
    const size_t dimension = fixed ? fixed : (size_t)request->settings[RECIPE_DIMENSION];
    recipe curves[RECIPE_MOST_CURVES];
    double whole = 0;
    const flip_status status = read_recipes(request, count, curves, &whole, fault);
    flip_input *inputs = status == FLIP_OK ? generated_inputs(out, count) : NULL;
    out->n = 0;
    for (size_t i = 0; inputs && i < count; i++) {
        inputs[i].curve = draw_curve(&curves[i], whole, dimension, request, &out->pool);
        out->n = flip_max_size(out->n, inputs[i].curve.count);
    }
    return status;
}

const generator recipe_generator = {
    .name = "recipe",
    .summary = "curves of repeated motifs, as 'flipbench hunt' finds them",
    .serves = "dff dfrechet ff1d ff frechet ff-closed",
    .settings = settings,
    .setting_count = FLIP_COUNT(settings),
    .make = make,
};
