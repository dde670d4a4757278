/* Teeth of random lengths, standing on a corridor. Their mouths lie on a parabola that sags into
 * the corridor, so the shortest path between two teeth turns at every mouth between them. */
#include "generators/polygons/layout.h"

static const double FLOOR = -0.125; /* the lowest mouth is at height 0 */
static const double LONGEST = 1;    /* the middle tooth's length */
static const double OUTERMOST = 0.875;

/* Walls are counted from the left, two to a tooth, and stand from x = -0.5 to 0.5. */
static flip_point mouth_of(size_t teeth, size_t wall) {
    const double gaps = (double)(2 * teeth - 1);
    const double x = ((double)(2 * wall) - gaps) / (2 * gaps);
    return (flip_point){x, x * x};
}

static flip_point top_of(size_t teeth, size_t wall, double length) {
    const size_t tooth = wall / 2;
    const double mouth = flip_max(mouth_of(teeth, 2 * tooth).y, mouth_of(teeth, 2 * tooth + 1).y);
    return (flip_point){mouth_of(teeth, wall).x, mouth + length};
}

static void visit_tooth(polyline *path, flip_point left, flip_point right, double depth) {
    const double x = (left.x + right.x) / 2;
    polyline_add(path, (flip_point){x, FLOOR / 2});
    polyline_add(path, (flip_point){x, left.y - depth});
    polyline_add(path, (flip_point){x, FLOOR / 2});
}

static flip_status make(generator_request *request, generated *out, flip_fault *fault) {
    (void)fault;
    const size_t teeth = flip_max_size(request->n / 4, 3) | 1U;
    polygon_layout layout = {.ring = polyline_take(out, 4 * teeth + 2),
                             .red = polyline_take(out, 3 * teeth),
                             .blue = polyline_take(out, 3 * teeth)};
    if (out->pool.failed) {
        return FLIP_NO_MEMORY;
    }
    const polygon_cast cast = polygon_cast_of(request->problem);
    polyline_add(&layout.ring, (flip_point){-0.5, FLOOR});
    for (size_t i = 0; i < teeth; i++) {
        const double drawn = flip_random_between(&request->random, 0.25, 0.75);
        const double length = i == teeth / 2             ? LONGEST
                              : i == 0 || i + 1 == teeth ? OUTERMOST
                                                         : drawn;
        const flip_point left = top_of(teeth, 2 * i, length);
        const flip_point right = top_of(teeth, 2 * i + 1, length);
        polyline_add(&layout.ring, mouth_of(teeth, 2 * i));
        polyline_add(&layout.ring, left);
        polyline_add(&layout.ring, right);
        polyline_add(&layout.ring, mouth_of(teeth, 2 * i + 1));
        const bool for_blue = cast == POLYGON_WITH_BOTH && i > teeth / 2;
        visit_tooth(for_blue ? &layout.blue : &layout.red, left, right, drawn / 2);
    }
    polyline_add(&layout.ring, (flip_point){0.5, FLOOR});
    layout.from = top_of(teeth, 1, OUTERMOST);
    layout.to = top_of(teeth, 2 * teeth - 2, OUTERMOST);
    layout.start = (flip_point){0, FLOOR / 2};
    layout.planted = cast == POLYGON_WITH_ENDS;
    layout.low = layout.high = LONGEST;
    return polygon_layout_finish(request, &layout, out);
}

const generator comb_generator = {
    .name = "comb",
    .summary = "thin teeth on a sagging corridor; Red looks into each",
    .serves = POLYGON_PROBLEMS,
    .hard_for = "evade-polygon evade-shortest sdw-polygon",
    .make = make,
};
