#include "tests/kernels/geometry/oracle.h"

#include "generators/generator.h"

static const double ON_THE_WALL = 1e-12;

static double area(flip_point a, flip_point b, flip_point c) {
    return flip_point_cross(flip_point_minus(b, a), flip_point_minus(c, a));
}

static bool lies_on(flip_point point, flip_point a, flip_point b) {
    return area(a, b, point) == 0 &&
           flip_point_dot(flip_point_minus(a, point), flip_point_minus(b, point)) <= 0;
}

static bool cross(flip_point a, flip_point b, flip_point c, flip_point d) {
    return area(a, b, c) * area(a, b, d) < 0 && area(c, d, a) * area(c, d, b) < 0;
}

bool oracle_is_simple(const flip_point *points, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const size_t next = (i + 1) % count;
        for (size_t j = 0; j < count; j++) {
            if (j != i && j != next &&
                (lies_on(points[j], points[i], points[next]) ||
                 cross(points[i], points[next], points[j], points[(j + 1) % count]))) {
                return false;
            }
        }
    }
    return count >= 3;
}

/* Each reversal shortens the ring, so this ends. */
static void untangle(flip_point *points, size_t count) {
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = 0; i < count; i++) {
            for (size_t j = i + 2; j < count; j++) {
                if (!cross(points[i], points[i + 1], points[j], points[(j + 1) % count])) {
                    continue;
                }
                changed = true;
                for (size_t low = i + 1, high = j; low < high; low++, high--) {
                    const flip_point held = points[low];
                    points[low] = points[high];
                    points[high] = held;
                }
            }
        }
    }
}

static void draw_lattice(oracle_polygon *polygon, flip_random *random, uint64_t side, size_t most) {
    do {
        polygon->count = 3 + flip_random_below(random, most - 2);
        for (size_t i = 0; i < polygon->count; i++) {
            polygon->points[i].x = (double)flip_random_below(random, side) / (double)side;
            polygon->points[i].y = (double)flip_random_below(random, side) / (double)side;
        }
        untangle(polygon->points, polygon->count);
    } while (!oracle_is_simple(polygon->points, polygon->count));
}

static void draw_floor_plan(oracle_polygon *polygon, flip_random *random, flip_point turn) {
    const generator_order order = {.problem = flip_problem_find("sdw-polygon"),
                                   .n = 16 + flip_random_below(random, ORACLE_MOST_VERTICES - 12),
                                   .seed = flip_random_bits(random)};
    generated made;
    assert_int_equal(generator_make(&floor_plan_generator, &order, &made, NULL), FLIP_OK);
    const flip_curve ring = made.instance.inputs[0].curve;
    const double mirror = flip_random_below(random, 2) ? 1 : -1;
    polygon->count = ring.count;
    for (size_t i = 0; i < ring.count; i++) {
        const flip_point at = {mirror * ring.coordinates[2 * i] / 16,
                               ring.coordinates[2 * i + 1] / 16};
        polygon->points[i] = (flip_point){flip_point_dot(turn, at), flip_point_cross(turn, at)};
    }
    generated_free(&made);
}

oracle_polygon oracle_draw(flip_random *random, size_t round) {
    oracle_polygon polygon;
    const double angle = round % 4 == 3 ? flip_random_between(random, 0, 7) : 0;
    if (round % 4 == 0) {
        draw_lattice(&polygon, random, 1U << 20U, 24);
    } else if (round % 4 == 1) {
        draw_lattice(&polygon, random, 8, 16);
    } else {
        draw_floor_plan(&polygon, random, (flip_point){cos(angle), sin(angle)});
    }
    oracle_measure(&polygon);
    return polygon;
}

void oracle_measure(oracle_polygon *polygon) {
    const size_t count = polygon->count;
    const flip_point *points = polygon->points;
    double(*between)[ORACLE_MOST_VERTICES] = polygon->between;
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j <= i; j++) {
            const bool seen = oracle_sees(polygon, points[i], points[j]);
            between[i][j] = between[j][i] =
                seen ? flip_point_distance(points[i], points[j]) : INFINITY;
        }
    }
    for (size_t via = 0; via < count; via++) {
        for (size_t i = 0; i < count; i++) {
            for (size_t j = 0; j < count; j++) {
                between[i][j] = flip_min(between[i][j], between[i][via] + between[via][j]);
            }
        }
    }
}

bool oracle_holds(const oracle_polygon *polygon, flip_point point) {
    bool inside = false;
    for (size_t i = 0, last = polygon->count - 1; i < polygon->count; last = i++) {
        const flip_point a = polygon->points[last];
        const flip_point b = polygon->points[i];
        const double side = area(a, b, point);
        if (fabs(side) < 1e-9 && flip_point_segment_distance(point, a, b) <= ON_THE_WALL) {
            return true;
        }
        inside ^= (a.y > point.y) != (b.y > point.y) && (side > 0) == (b.y > a.y);
    }
    return inside;
}

/* Unless it plainly crosses a wall, a segment can leave only at a vertex that it touches. */
bool oracle_sees(const oracle_polygon *polygon, flip_point a, flip_point b) {
    double cuts[ORACLE_MOST_VERTICES + 2] = {0, 1};
    size_t count = 2;
    for (size_t i = 0, last = polygon->count - 1; i < polygon->count; last = i++) {
        const flip_point c = polygon->points[last];
        const flip_point d = polygon->points[i];
        if (cross(a, b, c, d) &&
            flip_min(flip_min(fabs(area(a, b, c)), fabs(area(a, b, d))),
                     flip_min(fabs(area(c, d, a)), fabs(area(c, d, b)))) > ON_THE_WALL) {
            return false;
        }
        if (fabs(area(a, b, d)) <= ON_THE_WALL) {
            size_t at = count++;
            for (; cuts[at - 1] > flip_point_share(d, a, b); at--) {
                cuts[at] = cuts[at - 1];
            }
            cuts[at] = flip_point_share(d, a, b);
        }
    }
    for (size_t i = 1; i < count; i++) {
        if (!oracle_holds(polygon, flip_point_between(a, b, (cuts[i - 1] + cuts[i]) / 2))) {
            return false;
        }
    }
    return true;
}

double oracle_distance(const oracle_polygon *polygon, flip_point a, flip_point b) {
    if (oracle_sees(polygon, a, b)) {
        return flip_point_distance(a, b);
    }
    double to_b[ORACLE_MOST_VERTICES];
    for (size_t j = 0; j < polygon->count; j++) {
        const flip_point corner = polygon->points[j];
        to_b[j] = oracle_sees(polygon, corner, b) ? flip_point_distance(corner, b) : INFINITY;
    }
    double best = INFINITY;
    for (size_t i = 0; i < polygon->count; i++) {
        if (oracle_sees(polygon, a, polygon->points[i])) {
            const double first = flip_point_distance(a, polygon->points[i]);
            for (size_t j = 0; j < polygon->count; j++) {
                best = flip_min(best, first + polygon->between[i][j] + to_b[j]);
            }
        }
    }
    return best;
}

flip_point oracle_point(const oracle_polygon *polygon, flip_random *random) {
    for (;;) {
        const size_t vertex = flip_random_below(random, polygon->count);
        const flip_point a = polygon->points[vertex];
        const flip_point next = polygon->points[(vertex + 1) % polygon->count];
        const flip_point b = polygon->points[flip_random_below(random, polygon->count)];
        const double share = flip_random_unit(random);
        const flip_point choices[] = {
            a, flip_point_between(a, next, share), flip_point_between(a, b, 0.5),
            flip_point_between(flip_point_between(a, next, share), b, flip_random_unit(random))};
        const flip_point point = choices[flip_random_below(random, FLIP_COUNT(choices))];
        if (oracle_holds(polygon, point)) {
            return point;
        }
    }
}

void oracle_path(const oracle_polygon *polygon, flip_random *random, flip_point *path,
                 size_t count) {
    for (size_t i = 0; i < count; i++) {
        do {
            path[i] = oracle_point(polygon, random);
        } while (i > 0 && !oracle_sees(polygon, path[i - 1], path[i]));
    }
}
