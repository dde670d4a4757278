/* Orthogonal Vectors as two curves in the plane (arXiv:2203.04548, the continuous lower bound).
 * The point s2 is (0.25, -0.25): with the printed (-0.25, -0.25) every instance has value 1. */
#include "generators/curves/orthogonal.h"

#include "kernels/base/basics.h"

#include <math.h>

enum { ANSWER, BITS };

static const generator_setting settings[] = {
    [ANSWER] = ORTHOGONAL_ANSWER_SETTING,
    [BITS] = ORTHOGONAL_BITS_SETTING(8),
};

/* In quarters, the side of the paper's grid. */
typedef struct point {
    int x, y;
} point;

static const point origin = {0, 0};
static const point far_rest = {-6, 0};
static const point red_rest = {-3, 0};
static const point blue_rest = {1, 0};
static const point s1 = {4, 2};
static const point t1 = {4, -2};
static const point s2 = {1, -1};
static const point t2 = {1, 1};

static double *put(double *at, point place) {
    at[0] = place.x / 4.0;
    at[1] = place.y / 4.0;
    return at + 2;
}

/* Red's gadget with side 1, and with side -1 Blue's, which is its antipode. For each bit the agent
 * goes round the octagon to the top or the bottom, and then steps out for a 0 or in for a 1. */
static double *put_gadget(double *at, uint64_t vector, size_t bits, int side) {
    const point door = {-2 * side, 0};
    at = put(at, door);
    for (size_t place = 0; place < bits; place++) {
        const int up = place % 2 ? -side : side;
        const int tip = orthogonal_bit(vector, place) ? 1 : 3;
        const point spike[] = {{-2 * side, up}, {-side, 2 * up}, {0, 2 * up}, {0, tip * up}};
        for (size_t i = 0; i < 7; i++) {
            at = put(at, spike[i < 4 ? i : 6 - i]);
        }
    }
    return put(at, door);
}

static void put_red(double *at, const orthogonal_sets *sets) {
    at = put(put(put(at, far_rest), origin), s2);
    for (size_t i = 0; i < sets->count; i++) {
        at = put_gadget(put(at, red_rest), sets->red[i], sets->bits, 1);
    }
    put(put(put(put(at, red_rest), t2), origin), far_rest);
}

static void put_blue(double *at, const orthogonal_sets *sets) {
    for (size_t j = 0; j < sets->count; j++) {
        at = put_gadget(put(put(at, s1), blue_rest), sets->blue[j], sets->bits, -1);
        at = put(put(at, blue_rest), t1);
    }
}

static flip_status make(generator_request *request, generated *out, flip_fault *fault) {
    const size_t bits = (size_t)request->settings[BITS];
    const bool planted = request->settings[ANSWER] != 0;
    const size_t gadget = 7 * bits + 2;
    const size_t count = flip_max_size(1, (request->n + gadget / 2) / (gadget + 2));
    orthogonal_sets sets = {.count = count, .bits = bits};
    const flip_status status = orthogonal_draw(&sets, planted, &request->random, &out->pool, fault);
    if (status != FLIP_OK) {
        return status;
    }
    const size_t red_count = count * (gadget + 1) + 7;
    const size_t blue_count = count * (gadget + 4);
    double *red = FLIP_TAKE(&out->pool, double, 2 * red_count);
    double *blue = FLIP_TAKE(&out->pool, double, 2 * blue_count);
    flip_input *inputs = generated_inputs(out, 2);
    if (out->pool.failed) {
        return FLIP_NO_MEMORY;
    }
    put_red(red, &sets);
    put_blue(blue, &sets);
    inputs[0].curve = (flip_curve){red, red_count, 2};
    inputs[1].curve = (flip_curve){blue, blue_count, 2};
    const double without_pair = sqrt(10) / 4;
    out->n = (size_t)round(sqrt((double)red_count * (double)blue_count));
    out->known = true;
    out->low = out->high = planted ? 1 : without_pair;
    out->hard_threshold = (1 + without_pair) / 2;
    return FLIP_OK;
}

const generator ov_plane_generator = {
    .name = "ov-plane",
    .summary = "Orthogonal Vectors in the plane: the value is 1 exactly if a pair is orthogonal",
    .serves = "ff",
    .hard_for = "ff",
    .settings = settings,
    .setting_count = FLIP_COUNT(settings),
    .make = make,
};
