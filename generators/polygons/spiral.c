/* A corridor that winds outward and ends in a sharp tip. Its inner wall is one convex chain, so
 * shortest paths and funnels have a fixed share of all the vertices. A path along that wall is a
 * shortest one, which plants the answers. Beside the tip a spur stands out of the outer wall: it
 * is the third-deepest branch, so its distance from the inner wall is the width. */
#include "generators/polygons/layout.h"

enum { TURNS, PATH };
enum { ALONG_THE_WALL, IN_THE_MIDDLE };
enum { FEWEST_STATIONS_A_TURN = 8 };

static const double WIDTH = 0.625; /* of the corridor; each turn lies 1 farther out */
static const double TIP_LENGTH = 2;
static const double SPUR = 2; /* in widths of the corridor, from the inner wall */

typedef struct spiral {
    size_t per_turn, last; /* stations, which each have a vertex on both walls */
} spiral;

static flip_point direction(spiral coil, size_t station) {
    const size_t quarters = 4 * (station % coil.per_turn);
    const double t = (double)(quarters % coil.per_turn) / (double)coil.per_turn;
    return generator_direction(quarters / coil.per_turn, t);
}

/* `across` is 0 on the inner wall, and 1 on the outer. The radius follows t (4 - t) / 3, whose
 * slope halves over a quarter as the angle's does, so the wall has no dent where quarters meet. */
static flip_point point_at(spiral coil, size_t station, double across) {
    const size_t whole_quarters = 4 * station / coil.per_turn;
    const double t = (double)(4 * station % coil.per_turn) / (double)coil.per_turn;
    const double radius = 2 + ((double)whole_quarters + t * (4 - t) / 3) / 4 + across * WIDTH;
    const flip_point unit = direction(coil, station);
    return (flip_point){radius * unit.x, radius * unit.y};
}

/* Summed with the rounding carried along, which a million terms would otherwise show. */
static double wall_length(spiral coil, size_t first, size_t last) {
    double sum = 0;
    double lost = 0;
    for (size_t i = first; i < last; i++) {
        const double edge =
            flip_point_distance(point_at(coil, i, 0), point_at(coil, i + 1, 0)) + lost;
        lost = edge - ((sum + edge) - sum);
        sum += edge;
    }
    return sum;
}

static void follow(polyline *line, spiral coil, size_t first, size_t last, double across) {
    for (size_t i = first; i <= last; i++) {
        polyline_add(line, point_at(coil, i, across));
    }
}

/* On the line of the inner wall's last edge. */
static flip_point tip_of(spiral coil) {
    const flip_point before = point_at(coil, coil.last - 1, 0);
    const flip_point end = point_at(coil, coil.last, 0);
    const double stretch = TIP_LENGTH / flip_point_distance(before, end);
    return (flip_point){end.x + stretch * (end.x - before.x), end.y + stretch * (end.y - before.y)};
}

static double spur_height(spiral coil) {
    const flip_point end = point_at(coil, coil.last, 0);
    const flip_point spur = flip_point_minus(point_at(coil, coil.last, SPUR), end);
    return flip_point_cross(spur, flip_point_minus(tip_of(coil), end)) / TIP_LENGTH;
}

static void draw_ring(polyline *ring, spiral coil) {
    follow(ring, coil, 0, coil.last - 1, 1);
    polyline_add(ring, point_at(coil, coil.last, SPUR));
    polyline_add(ring, tip_of(coil));
    for (size_t i = coil.last + 1; i-- > 0;) {
        polyline_add(ring, point_at(coil, i, 0));
    }
}

static flip_status make(generator_request *request, generated *out, flip_fault *fault) {
    (void)fault;
    const size_t stations = flip_max_size(request->n / 2, FEWEST_STATIONS_A_TURN + 2) - 2;
    const size_t turns =
        flip_min_size((size_t)request->settings[TURNS], stations / FEWEST_STATIONS_A_TURN);
    const spiral coil = {stations / turns, stations};
    polygon_layout layout = {.ring = polyline_take(out, 2 * stations + 3),
                             .red = polyline_take(out, stations),
                             .blue = polyline_take(out, stations)};
    if (out->pool.failed) {
        return FLIP_NO_MEMORY;
    }
    const polygon_cast cast = polygon_cast_of(request->problem);
    const double across = request->settings[PATH] == IN_THE_MIDDLE ? 0.5 : 0;
    const size_t red_end = cast == POLYGON_WITH_BOTH ? 3 * stations / 8 : 3 * stations / 4;
    const size_t blue_begin = stations - red_end;
    draw_ring(&layout.ring, coil);
    follow(&layout.red, coil, 0, red_end, across);
    layout.from = point_at(coil, 0, across);
    layout.to = point_at(coil, red_end, across);
    layout.start = point_at(coil, stations, 0.5);
    layout.planted = across == 0 || cast == POLYGON_ALONE;
    const double ahead = wall_length(coil, red_end, stations);
    if (cast == POLYGON_WITH_BOTH) {
        follow(&layout.blue, coil, blue_begin, stations, across);
        layout.low = layout.high = flip_min(ahead, wall_length(coil, 0, blue_begin));
    } else {
        layout.low = layout.high = cast == POLYGON_ALONE ? spur_height(coil) : ahead + TIP_LENGTH;
    }
    return polygon_layout_finish(request, &layout, out);
}

static const generator_setting settings[] = {
    {"turns", "how often the corridor winds round; fewer if n is small", .fallback = 4, .low = 1,
     .high = 1e4, .whole = true},
    {"path", "where the agents' paths run: along the inner wall, or in the middle",
     .choices = "wall|middle"},
};

const generator spiral_generator = {
    .name = "spiral",
    .summary = "a winding corridor, whose shortest paths and funnels have many edges",
    .serves = POLYGON_PROBLEMS,
    .hard_for = POLYGON_PROBLEMS,
    .settings = settings,
    .setting_count = FLIP_COUNT(settings),
    .make = make,
};
