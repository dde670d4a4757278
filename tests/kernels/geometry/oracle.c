#include "tests/kernels/geometry/oracle.h"

#include "generators/generator.h"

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
    if (round % 4 < 2) {
        polygon.count = small_ring_draw(random, round % 4 == 1, polygon.points);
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
