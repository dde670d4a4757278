/* Prepared curves and collections against flip_solve on every pair. */
#include "tests/kernels/engines/curves/routes.h"

#include <flip_curves.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_CURVES = 24, LONGEST = 80, MOST_PAIRS = 50000 };

typedef struct fleet {
    double coordinates[MOST_CURVES][LONGEST * ROUTE_MOST_DIMENSIONS];
    flip_curve curves[MOST_CURVES];
    size_t count;
    flip_collection *collection;
} fleet;

typedef struct listing {
    flip_pair pairs[MOST_PAIRS];
    size_t count, calls, stop_after;
    double done;
} listing;

static fleet stored, asking;
static listing got, wanted;
static double values[MOST_CURVES][MOST_CURVES];

static bool receive(void *context, const flip_pair *pairs, size_t count, double done) {
    listing *list = context;
    assert_true(done >= list->done && done <= 1 && list->count + count <= MOST_PAIRS);
    for (size_t i = 0; i < count; i++) {
        list->pairs[list->count++] = pairs[i];
    }
    list->done = done;
    return ++list->calls != list->stop_after;
}

static void restart(void) {
    got.count = got.calls = got.stop_after = wanted.count = 0;
    got.done = 0;
}

static void assert_listed(flip_status status) {
    assert_int_equal(status, FLIP_OK);
    assert_int_equal(got.count, wanted.count);
    assert_memory_equal(got.pairs, wanted.pairs, got.count * sizeof(flip_pair));
    assert_true(got.done == 1);
    restart();
}

/* Trips on two routes, some of them twice. */
static void draw(fleet *made, const route ways[2], flip_random *random, size_t most) {
    const size_t longest = flip_random_below(random, 3) ? 16 : LONGEST;
    made->count = flip_random_below(random, most + 1);
    for (size_t i = 0; i < made->count; i++) {
        const size_t count = 1 + flip_random_below(random, longest);
        made->curves[i] = i % 7 == 6
                              ? made->curves[i - 3]
                              : route_trip(&ways[i % 2], random, count, made->coordinates[i]);
    }
    assert_int_equal(flip_collection_make(made->curves, made->count, &made->collection, NULL),
                     FLIP_OK);
}

static void want_pairs(const flip_query *query, size_t rows, double most, bool with_values) {
    for (size_t a = 0; a < rows; a++) {
        for (size_t b = query->queries ? 0 : a + 1; b < stored.count; b++) {
            if (values[a][b] <= most) {
                wanted.pairs[wanted.count++] = (flip_pair){a, b, with_values ? values[a][b] : NAN};
            }
        }
    }
}

static int by_value(const void *left, const void *right) {
    const flip_pair *first = left;
    const flip_pair *second = right;
    return first->value != second->value ? (first->value < second->value ? -1 : 1)
                                         : (int)first->b - (int)second->b;
}

static void want_nearest(const flip_query *query, size_t rows, size_t count) {
    for (size_t a = 0; a < rows; a++) {
        size_t found = 0;
        for (size_t b = 0; b < stored.count; b++) {
            if (query->queries || a != b) {
                wanted.pairs[wanted.count + found++] = (flip_pair){a, b, values[a][b]};
            }
        }
        qsort(wanted.pairs + wanted.count, found, sizeof(flip_pair), by_value);
        wanted.count += flip_min_size(found, count);
    }
}

/* One of the values, so that ties are tested. A continuous decision within the tolerance may go
 * either way, so there it is moved past any values that are as near. */
static double pick_distance(flip_measure measure, size_t rows, double tolerance,
                            flip_random *random) {
    double distance =
        rows && stored.count
            ? values[flip_random_below(random, rows)][flip_random_below(random, stored.count)]
            : 1;
    for (size_t i = 0; (measure == FLIP_FF || measure == FLIP_FRECHET) && i < rows * stored.count;
         i++) {
        const double value = values[i / stored.count][i % stored.count];
        distance += fabs(value - distance) < tolerance ? 3 * tolerance : 0;
    }
    return distance;
}

static void queries_agree_with_solve(void **state) {
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(400); round++) {
        route ways[] = {route_draw(&random), route_draw(&random)};
        ways[1].dimension = ways[0].dimension;
        ways[1].scale = ways[0].scale;
        ways[1].offset = ways[0].offset;
        draw(&stored, ways, &random, round % 4 == FLIP_FF ? 10 : MOST_CURVES);
        draw(&asking, ways, &random, 4);
        const fleet *reds = round / 4 % 2 ? &asking : &stored;
        const flip_query query = {(flip_measure)(round % 4),
                                  reds == &asking ? asking.collection : NULL,
                                  (int)(round / 8 % 4),
                                  receive,
                                  &got,
                                  NULL};
        for (size_t i = 0; i < reds->count * stored.count; i++) {
            const size_t a = i / stored.count;
            const size_t b = i % stored.count;
            values[a][b] = solve_curves(curve_problems[query.measure], NULL, reds->curves[a],
                                        stored.curves[b], (flip_request){0})
                               .value;
        }
        want_pairs(&query, reds->count, INFINITY, true);
        assert_listed(flip_collection_pairs(stored.collection, &query, NULL));
        const double distance =
            pick_distance(query.measure, reds->count, 1e-7 * ways[0].scale, &random);
        want_pairs(&query, reds->count, distance, false);
        assert_listed(flip_collection_within(stored.collection, &query, distance, NULL));
        const size_t count = round % 11 == 0 ? SIZE_MAX : flip_random_below(&random, 5);
        want_nearest(&query, reds->count, count);
        assert_listed(flip_collection_nearest(stored.collection, &query, count, NULL));
        flip_collection_free(stored.collection);
        flip_collection_free(asking.collection);
    }
    (void)state;
}

static void prepared_curves_agree_with_solve(void **state) {
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(2000); round++) {
        const route way = route_draw(&random);
        const char *problem = curve_problems[round % 4];
        flip_measure measure = FLIP_FRECHET;
        assert_true(flip_measure_find(problem, &measure));
        flip_prepared *prepared[2];
        for (size_t i = 0; i < 2; i++) {
            stored.curves[i] = route_trip(&way, &random, 1 + flip_random_below(&random, LONGEST),
                                          stored.coordinates[i]);
            assert_int_equal(flip_prepare(stored.curves[i], &prepared[i], NULL), FLIP_OK);
        }
        const double value =
            solve_curves(problem, NULL, stored.curves[0], stored.curves[1], (flip_request){0})
                .value;
        const flip_request request = {
            .decide = true, .threshold = value * (double)flip_random_below(&random, 9) / 4};
        const bool answer =
            solve_curves(problem, NULL, stored.curves[0], stored.curves[1], request).answer;
        memset(stored.coordinates, 0xff, 2 * sizeof stored.coordinates[0]); /* they were copied */
        double found = NAN;
        bool said = !answer;
        assert_int_equal(
            flip_prepared_decide(measure, prepared[0], prepared[1], request.threshold, &said),
            FLIP_OK);
        assert_int_equal(flip_prepared_value(measure, prepared[0], prepared[1], &found), FLIP_OK);
        assert_true(found == value && said == answer);
        flip_prepared_free(prepared[0]);
        flip_prepared_free(prepared[1]);
    }
    (void)state;
}

/* Upright segments at x = 0, 1, 2 and so on, whose value under every measure is their gap. */
static flip_collection *make_fence(size_t count) {
    static double coordinates[300][4];
    static flip_curve curves[300];
    for (size_t i = 0; i < count; i++) {
        coordinates[i][0] = coordinates[i][2] = (double)i;
        coordinates[i][3] = 1;
        curves[i] = (flip_curve){coordinates[i], 2, 2};
    }
    flip_collection *made = NULL;
    assert_int_equal(flip_collection_make(curves, count, &made, NULL), FLIP_OK);
    return made;
}

static void ties_are_within_and_the_index_skips_the_rest(void **state) {
    flip_collection *fence = make_fence(300);
    for (flip_measure measure = FLIP_FRECHET; measure <= FLIP_DFF; measure++) {
        flip_work work = {0};
        const flip_query query = {measure, NULL, 2, receive, &got, &work};
        for (size_t i = 0; i < 2 * 299 - 1; i++) {
            wanted.pairs[wanted.count++] = (flip_pair){i / 2, i / 2 + 1 + i % 2, NAN};
        }
        assert_listed(flip_collection_within(fence, &query, 2, NULL));
        assert_in_range(work.steps, 1, 300 * 299 / 2 / 3);
    }
    flip_collection_free(fence);
    (void)state;
}

static void many_rounds_keep_the_order_and_can_be_stopped(void **state) {
    flip_collection *fence = make_fence(300);
    const flip_query query = {FLIP_DFRECHET, NULL, 2, receive, &got, NULL};
    for (size_t a = 0; a < 300; a++) {
        for (size_t b = a + 1; b < 300; b++) {
            wanted.pairs[wanted.count++] = (flip_pair){a, b, (double)(b - a)};
        }
    }
    assert_listed(flip_collection_pairs(fence, &query, NULL));
    got.stop_after = 3;
    assert_int_equal(flip_collection_pairs(fence, &query, NULL), FLIP_OK);
    assert_true(got.calls == 3 && got.done < 0.1);
    restart();
    flip_collection_free(fence);
    (void)state;
}

static void bad_calls_are_refused(void **state) {
    const double points[] = {0, 0, 1, 1, NAN, 2};
    const flip_curve curves[] = {{points, 2, 2}, {points, 3, 2}, {points, 1, 3}};
    flip_collection *made = make_fence(2);
    flip_collection *fence = made;
    flip_fault fault;
    assert_int_equal(flip_collection_make(curves, 2, &made, &fault), FLIP_BAD_INPUT);
    assert_true(!made && fault.located && fault.place.input == 1 && fault.place.index == 2);
    assert_int_equal(flip_collection_make(curves + 2, 1, &made, &fault), FLIP_OK);
    flip_query query = {.queries = made, .receive = receive, .context = &got};
    assert_int_equal(flip_collection_pairs(fence, &query, &fault), FLIP_BAD_INPUT);
    assert_non_null(strstr(fault.message, "dimension 3"));
    assert_int_equal(flip_collection_within(made, &query, NAN, NULL), FLIP_BAD_ARGUMENT);
    assert_int_equal(flip_collection_nearest(NULL, &query, 1, NULL), FLIP_BAD_ARGUMENT);
    assert_int_equal(flip_collection_pairs(made, NULL, NULL), FLIP_BAD_ARGUMENT);
    query.measure = (flip_measure)4;
    assert_int_equal(flip_collection_pairs(made, &query, NULL), FLIP_BAD_ARGUMENT);
    assert_false(flip_measure_find("ff1d", &query.measure));
    const flip_prepared *flat = flip_collection_curve(fence, 0);
    double value = 0;
    bool answer = false;
    assert_int_equal(flip_prepared_value(FLIP_FF, flat, flip_collection_curve(made, 0), &value),
                     FLIP_BAD_INPUT);
    assert_int_equal(flip_prepared_value(FLIP_FF, flat, flip_collection_curve(made, 1), &value),
                     FLIP_BAD_ARGUMENT);
    assert_int_equal(flip_prepared_decide(FLIP_FF, flat, flat, NAN, &answer), FLIP_BAD_ARGUMENT);
    flip_prepared *prepared = NULL;
    assert_int_equal(flip_prepare((flip_curve){points, 0, 2}, &prepared, NULL), FLIP_BAD_INPUT);
    flip_collection_free(made);
    flip_collection_free(fence);
    (void)state;
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(queries_agree_with_solve),
        cmocka_unit_test(prepared_curves_agree_with_solve),
        cmocka_unit_test(ties_are_within_and_the_index_skips_the_rest),
        cmocka_unit_test(many_rounds_keep_the_order_and_can_be_stopped),
        cmocka_unit_test(bad_calls_are_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
