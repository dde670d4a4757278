/* Two bays, with a parabolic headland between them and an agent pacing to and fro in each.
 * Every shortest path wraps a fixed share of the headland's n vertices, and every edge sees a
 * funnel of many of them. Near the value most cells are partly free, and only the last row and
 * column hold the bottleneck: one agent at its nearest to the tip, the other at its farthest. */
#include "generators/polygons/layout.h"

/* Blue's bay, of which Red's is the mirror image. Distance from the tip grows with x and with y. */
static const flip_point NEAREST = {1.5, 0.5};
static const flip_point FARTHEST = {3, 0.875};
static const double STRIP = 0.25;

static flip_point shore(size_t vertex, size_t half) {
    const double x = (double)vertex / (double)half;
    return (flip_point){x, x * x};
}

static double distance_from_tip(flip_point point, size_t half) {
    double length = 0;
    size_t vertex = 0;
    for (; vertex < half && flip_orient(shore(vertex, half), shore(vertex + 1, half), point) > 0;
         vertex++) {
        length += flip_point_distance(shore(vertex, half), shore(vertex + 1, half));
    }
    return length + flip_point_distance(shore(vertex, half), point);
}

static void pace(polyline *line, size_t count, double side, flip_random *random) {
    for (size_t i = 0; i < count; i++) {
        const double inset = STRIP * flip_random_unit(random);
        flip_point point = {i % 2 ? NEAREST.x + inset : FARTHEST.x - inset,
                            flip_random_between(random, NEAREST.y, FARTHEST.y)};
        if (i == 0 || i + 2 >= count) {
            point = i + 2 == count ? NEAREST : FARTHEST;
        }
        polyline_add(line, (flip_point){side * point.x, point.y});
    }
}

static flip_status make(generator_request *request, generated *out, flip_fault *fault) {
    (void)fault;
    const flip_point box[] = {{4, 1}, {4, -1}, {-4, -1}, {-4, 1}};
    const size_t half = flip_max_size(request->n / 2, 3) - 2;
    const size_t count = 2 * half + 1 + FLIP_COUNT(box);
    polygon_layout layout = {.ring = polyline_take(out, count),
                             .red = polyline_take(out, count),
                             .blue = polyline_take(out, count),
                             .planted = true};
    if (out->pool.failed) {
        return FLIP_NO_MEMORY;
    }
    for (size_t i = 0; i <= 2 * half; i++) {
        const flip_point point = shore(i < half ? half - i : i - half, half);
        polyline_add(&layout.ring, (flip_point){i < half ? -point.x : point.x, point.y});
    }
    for (size_t i = 0; i < FLIP_COUNT(box); i++) {
        polyline_add(&layout.ring, box[i]);
    }
    pace(&layout.red, count, -1, &request->random);
    pace(&layout.blue, count, 1, &request->random);
    layout.low = layout.high = distance_from_tip(NEAREST, half) + distance_from_tip(FARTHEST, half);
    return polygon_layout_finish(request, &layout, out);
}

const generator headland_generator = {
    .name = "headland",
    .summary = "agents pacing in two bays, with a many-sided headland between them",
    .serves = "ff-geodesic",
    .hard_for = "ff-geodesic",
    .make = make,
};
