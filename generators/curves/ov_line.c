/* Orthogonal Vectors as two curves on a line (arXiv:2203.04548, the discrete lower bound).
 * For `dfrechet` the points move so that the same pairs are free, and the same proof applies. */
#include "generators/curves/orthogonal.h"

#include "kernels/base/basics.h"

#include <math.h>

enum { ANSWER, BITS };

static const generator_setting settings[] = {
    [ANSWER] = ORTHOGONAL_ANSWER_SETTING,
    [BITS] = ORTHOGONAL_BITS_SETTING(32),
};

/* The points of the first, third, ... places, by bit; the other places mirror them in 0. */
typedef struct layout {
    double red[2], blue[2];
    double gate; /* x1, before Red's gadgets; its mirror follows them */
    double rest; /* w1, before each of Blue's gadgets; its mirror follows each */
    double value_without_pair;
} layout;

static const layout apart = {{-2.0 / 3, -1.0 / 3}, {2.0 / 3, 1.0 / 3}, -1, 5.0 / 3, 2.0 / 3};
static const layout together = {{-0.8, -0.4}, {-1.4, -1.8}, -1.2, -0.2, 1.4};

static double *write_gadget(double *at, uint64_t vector, size_t bits, const double points[2]) {
    for (size_t place = 0; place < bits; place++) {
        const double point = points[orthogonal_bit(vector, place)];
        *at++ = place % 2 ? -point : point;
    }
    return at;
}

/* Zero vectors, with which Red can keep step while Blue passes any gadgets but one. */
static double *write_escort(double *at, const orthogonal_sets *sets, const layout *points) {
    for (size_t i = 1; i < sets->count; i++) {
        at = write_gadget(at, 0, sets->bits, points->red);
    }
    return at;
}

static void write_red(double *at, const orthogonal_sets *sets, const layout *points) {
    at = write_escort(at, sets, points);
    *at++ = points->gate;
    *at++ = 0;
    for (size_t i = 0; i < sets->count; i++) {
        at = write_gadget(at, sets->red[i], sets->bits, points->red);
        *at++ = 0;
    }
    *at++ = -points->gate;
    write_escort(at, sets, points);
}

static void write_blue(double *at, const orthogonal_sets *sets, const layout *points) {
    for (size_t j = 0; j < sets->count; j++) {
        *at++ = points->rest;
        at = write_gadget(at, sets->blue[j], sets->bits, points->blue);
        *at++ = -points->rest;
    }
}

/* Red is about three times as long as Blue. The size is the geometric mean of their lengths, so
 * that the table has n^2 cells. */
static flip_status make(generator_request *request, generated *out, flip_fault *fault) {
    const size_t bits = (size_t)request->settings[BITS];
    const bool planted = request->settings[ANSWER] != 0;
    const double size_per_vector = sqrt((double)((3 * bits + 1) * (bits + 2)));
    const size_t count = flip_max_size(1, (size_t)ceil((double)request->n / size_per_vector));
    orthogonal_sets sets = {.count = count, .bits = bits};
    const flip_status status = orthogonal_draw(&sets, planted, &request->random, &out->pool, fault);
    if (status != FLIP_OK) {
        return status;
    }
    const size_t red_count = 2 * bits * (count - 1) + count * (bits + 1) + 3;
    const size_t blue_count = count * (bits + 2);
    double *red = FLIP_TAKE(&out->pool, double, red_count);
    double *blue = FLIP_TAKE(&out->pool, double, blue_count);
    flip_input *inputs = generated_inputs(out, 2);
    if (out->pool.failed) {
        return FLIP_NO_MEMORY;
    }
    const layout *points = request->problem->classical ? &together : &apart;
    write_red(red, &sets, points);
    write_blue(blue, &sets, points);
    inputs[0].curve = (flip_curve){red, red_count, 1};
    inputs[1].curve = (flip_curve){blue, blue_count, 1};
    out->n = (size_t)round(sqrt((double)red_count * (double)blue_count));
    out->known = true;
    out->low = out->high = planted ? 1 : points->value_without_pair;
    out->hard_threshold = (1 + points->value_without_pair) / 2;
    return FLIP_OK;
}

const generator ov_line_generator = {
    .name = "ov-line",
    .summary = "Orthogonal Vectors on a line: the value is 1 exactly if a pair is orthogonal",
    .serves = "dff dfrechet",
    .hard_for = "dff dfrechet",
    .settings = settings,
    .setting_count = FLIP_COUNT(settings),
    .make = make,
};
