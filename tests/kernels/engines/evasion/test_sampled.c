/* The plain implementations against a game on samples of the whole interior, which knows nothing of
 * boundaries, triangulations or convexity. */
#include "tests/kernels/engines/evasion/drawn.h"

#include <stdlib.h>

enum { MOST_SAMPLES = 2048, MOST_LINKS = 64 * MOST_SAMPLES };

static const double SPACING = 1.0 / 32;

typedef struct game {
    const drawn_chase *chase;
    size_t count, link_count;
    flip_point samples[MOST_SAMPLES];
    double best[MOST_SAMPLES];
    double to_vertices[MOST_SAMPLES][ORACLE_MOST_VERTICES];
    flip_edge links[MOST_LINKS];
} game;

static void add_sample(game *play, flip_point point) {
    const oracle_polygon *polygon = &play->chase->polygon;
    assert_true(play->count < MOST_SAMPLES);
    for (uint32_t other = 0; other < play->count; other++) {
        if (flip_point_distance(point, play->samples[other]) <= 1.5 * SPACING &&
            oracle_sees(polygon, point, play->samples[other])) {
            assert_true(play->link_count < MOST_LINKS);
            play->links[play->link_count++] = (flip_edge){other, (uint32_t)play->count};
        }
    }
    for (size_t i = 0; i < polygon->count; i++) {
        const flip_point corner = polygon->points[i];
        play->to_vertices[play->count][i] =
            oracle_sees(polygon, point, corner) ? flip_point_distance(point, corner) : INFINITY;
    }
    play->samples[play->count++] = point;
}

static size_t pieces(flip_point a, flip_point b) {
    return (size_t)ceil(flip_point_distance(a, b) / SPACING);
}

static void lay_samples(game *play) {
    const oracle_polygon *polygon = &play->chase->polygon;
    for (size_t i = 0; i < polygon->count; i++) {
        const flip_point a = polygon->points[i];
        const flip_point b = polygon->points[(i + 1) % polygon->count];
        for (size_t k = 0; k < pieces(a, b); k++) {
            add_sample(play, flip_point_between(a, b, (double)k / (double)pieces(a, b)));
        }
    }
    for (int x = -64; x <= 64; x++) {
        for (int y = -64; y <= 64; y++) {
            const flip_point point = {(x + 0.37) * SPACING, (y + 0.61) * SPACING};
            if (oracle_holds(polygon, point)) {
                add_sample(play, point);
            }
        }
    }
}

static void measure(const game *play, flip_point red, double *distances) {
    const oracle_polygon *polygon = &play->chase->polygon;
    const bool euclidean = play->chase->instance.options.metric == FLIP_EUCLIDEAN;
    double via[ORACLE_MOST_VERTICES];
    for (size_t v = 0; v < polygon->count; v++) {
        via[v] = euclidean ? 0 : oracle_distance(polygon, red, polygon->points[v]);
    }
    for (size_t i = 0; i < play->count; i++) {
        const bool straight = euclidean || oracle_sees(polygon, red, play->samples[i]);
        distances[i] = straight ? flip_point_distance(red, play->samples[i]) : INFINITY;
        for (size_t v = 0; !straight && v < polygon->count; v++) {
            distances[i] = flip_min(distances[i], via[v] + play->to_vertices[i][v]);
        }
    }
}

/* Red moves on to a point, and Blue then goes wherever it can. */
static void take_turn(game *play, flip_point red) {
    double distances[MOST_SAMPLES];
    measure(play, red, distances);
    for (size_t i = 0; i < play->count; i++) {
        play->best[i] = flip_min(play->best[i], distances[i]);
    }
    for (size_t pass = 0, changes = 1; changes > 0; pass++) {
        changes = 0;
        for (size_t i = 0; i < play->link_count; i++) {
            const flip_edge link = play->links[pass % 2 ? i : play->link_count - 1 - i];
            const double ends[] = {play->best[link.from], play->best[link.to]};
            play->best[link.from] = flip_max(ends[0], flip_min(ends[1], distances[link.from]));
            play->best[link.to] = flip_max(ends[1], flip_min(ends[0], distances[link.to]));
            changes += play->best[link.from] > ends[0] || play->best[link.to] > ends[1];
        }
    }
}

static double play_path(game *play) {
    const flip_point *red = play->chase->red;
    take_turn(play, red[0]);
    for (size_t i = 1; i < play->chase->red_count; i++) {
        const size_t count = pieces(red[i - 1], red[i]);
        for (size_t k = 1; k <= count; k++) {
            take_turn(play, flip_point_between(red[i - 1], red[i], (double)k / (double)count));
        }
    }
    double value = 0;
    for (size_t i = 0; i < play->count; i++) {
        value = flip_max(value, play->best[i]);
    }
    return value;
}

static double sampled_value(const drawn_chase *chase) {
    game *play = calloc(1, sizeof *play);
    assert_non_null(play);
    play->chase = chase;
    lay_samples(play);
    const flip_optional_point start = chase->instance.options.start;
    for (size_t i = 0; i < play->count; i++) {
        play->best[i] = start.given ? 0 : INFINITY;
    }
    if (start.given) {
        play->best[play->count] = INFINITY;
        add_sample(play, (flip_point){start.x, start.y});
    }
    double value = play_path(play);
    for (double before = INFINITY; chase->laps && value < before;) {
        before = value;
        value = play_path(play);
    }
    free(play);
    return value;
}

/* Between samples each agent moves at most 1.5 spacings, and half of that hides a close pass. */
static void compare(const char *name, size_t rounds) {
    const flip_problem *problem = flip_problem_find(name);
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(rounds); round++) {
        drawn_chase chase;
        chase_draw(&chase, name, &random, 5 * round);
        assert_near(test_value(name, problem->implementations[0].name, &chase.instance),
                    sampled_value(&chase), 0.75 * SPACING);
    }
}

static void evade_polygon_matches_samples(void **state) {
    (void)state;
    compare("evade-polygon", 16);
}

static void evade_shortest_matches_samples(void **state) {
    (void)state;
    compare("evade-shortest", 8);
}

static void sdw_polygon_matches_samples(void **state) {
    (void)state;
    compare("sdw-polygon", 4);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(evade_polygon_matches_samples),
        cmocka_unit_test(evade_shortest_matches_samples),
        cmocka_unit_test(sdw_polygon_matches_samples),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
