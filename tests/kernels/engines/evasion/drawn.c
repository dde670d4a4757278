#include "tests/kernels/engines/evasion/drawn.h"

#include <string.h>

static flip_optional_point as_option(flip_point point) {
    return (flip_optional_point){true, point.x, point.y};
}

/* Goes on to a vertex in sight that loses nothing, until the end is in sight. */
static void follow_shortest_path(drawn_chase *chase, flip_point from, flip_point to) {
    const oracle_polygon *polygon = &chase->polygon;
    chase->red_count = 0;
    while (!oracle_sees(polygon, from, to)) {
        chase->red[chase->red_count++] = from;
        const double left = oracle_distance(polygon, from, to);
        flip_point next = from;
        for (size_t i = 0; i < polygon->count; i++) {
            const flip_point corner = polygon->points[i];
            const double leg = flip_point_distance(from, corner);
            if (leg > flip_point_distance(from, next) && oracle_sees(polygon, from, corner) &&
                leg + oracle_distance(polygon, corner, to) <= left + 1e-14) {
                next = corner;
            }
        }
        assert_false(flip_point_same(from, next));
        from = next;
    }
    chase->red[chase->red_count++] = from;
    chase->red[chase->red_count++] = to;
}

void chase_draw(drawn_chase *chase, const char *problem, flip_random *random, size_t round) {
    const oracle_polygon *polygon = &chase->polygon;
    chase->polygon = oracle_draw(random, round);
    chase->laps = strcmp(problem, "sdw-polygon") == 0;
    chase->inputs[0] = (flip_input){.curve = oracle_curve(polygon->points, polygon->count)};
    chase->instance = (flip_instance){chase->inputs, .input_count = 1};
    flip_options *options = &chase->instance.options;
    if (!chase->laps && round / 8 % 2) {
        options->start = as_option(oracle_point(polygon, random));
    }
    if (strcmp(problem, "evade-shortest") == 0) {
        const flip_point from = oracle_point(polygon, random);
        follow_shortest_path(chase, from, oracle_point(polygon, random));
        options->from = as_option(from);
        options->to = as_option(chase->red[chase->red_count - 1]);
        return;
    }
    options->metric = round / 4 % 2 ? FLIP_EUCLIDEAN : FLIP_GEODESIC;
    if (chase->laps) {
        chase->red_count = polygon->count + 1;
        memcpy(chase->red, polygon->points, sizeof polygon->points);
        chase->red[polygon->count] = chase->red[0];
        return;
    }
    chase->red_count = 1 + flip_random_below(random, 10);
    oracle_path(polygon, random, chase->red, chase->red_count);
    chase->inputs[chase->instance.input_count++] =
        (flip_input){.curve = oracle_curve(chase->red, chase->red_count)};
}

double chase_separation(const drawn_chase *chase, flip_point red, flip_point blue) {
    return chase->instance.options.metric == FLIP_EUCLIDEAN
               ? flip_point_distance(red, blue)
               : oracle_distance(&chase->polygon, red, blue);
}
