#include "tests/kernels/problems/ff/pairs.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct point {
    double at[PAIR_MOST_DIMENSIONS];
} point;

const flip_instance *pair_instance(curve_pair *pair) {
    for (size_t agent = 0; agent < 2; agent++) {
        pair->inputs[agent].curve =
            (flip_curve){pair->points[agent], pair->counts[agent], pair->dimension};
    }
    pair->instance = (flip_instance){.inputs = pair->inputs, .input_count = 2};
    return &pair->instance;
}

double *pair_vertex(curve_pair *pair, size_t agent, size_t index) {
    return pair->points[agent] + index * pair->dimension;
}

static void free_the_ends(curve_pair *pair, bool classical) {
    for (size_t end = 0; end < 2; end++) {
        double *red = pair_vertex(pair, 0, end * (pair->counts[0] - 1));
        double *blue = pair_vertex(pair, 1, end * (pair->counts[1] - 1));
        if (classical) {
            memcpy(blue, red, pair->dimension * sizeof(double));
        } else {
            red[0] -= 3;
            blue[0] += 3;
        }
    }
}

void pair_draw(curve_pair *pair, flip_random *random, size_t most_vertices, bool classical) {
    static const size_t dimensions[] = {1, 2, 2, 2, 2, 3, 3, 4};
    const uint64_t style = flip_random_below(random, 4);
    const double noise = style == 3 ? ldexp(1, -(int)flip_random_below(random, 40) - 14) : 0;
    const size_t dimension = pair->dimension = dimensions[flip_random_below(random, 8)];
    for (size_t agent = 0; agent < 2; agent++) {
        pair->counts[agent] = 1 + flip_random_below(random, most_vertices);
        double *at = pair->points[agent];
        for (size_t k = 0; k < pair->counts[agent] * dimension; k++) {
            const double step = flip_random_between(random, -2, 2);
            const double walked = k < dimension ? step : at[k - dimension] + step / 4;
            at[k] = style == 0   ? step
                    : style == 1 ? walked
                                 : round(step) + noise * flip_random_unit(random);
        }
    }
    if (flip_random_below(random, 8)) {
        free_the_ends(pair, classical);
    }
}

static point point_at(flip_curve curve, double progress) {
    const size_t edge = (size_t)progress;
    const double *from = curve.coordinates + edge * curve.dimension;
    const double *to = edge + 1 < curve.count ? from + curve.dimension : from;
    point found = {0};
    for (size_t axis = 0; axis < curve.dimension; axis++) {
        found.at[axis] = from[axis] + (progress - (double)edge) * (to[axis] - from[axis]);
    }
    return found;
}

static point minus(point a, point b) {
    for (size_t axis = 0; axis < PAIR_MOST_DIMENSIONS; axis++) {
        a.at[axis] -= b.at[axis];
    }
    return a;
}

static double dot(point a, point b) {
    return a.at[0] * b.at[0] + a.at[1] * b.at[1] + a.at[2] * b.at[2] + a.at[3] * b.at[3];
}

static double norm(point a) {
    return sqrt(dot(a, a));
}

/* From the origin to the segment. */
static double least_norm(point from, point to) {
    const point step = minus(to, from);
    const double share = flip_min(flip_max(-dot(from, step) / dot(step, step), 0), 1);
    for (size_t axis = 0; axis < PAIR_MOST_DIMENSIONS; axis++) {
        from.at[axis] += share * step.at[axis];
    }
    return norm(from);
}

double pair_sampled_value(curve_pair *pair, bool classical, size_t pieces, double *error) {
    const flip_input *inputs = pair_instance(pair)->inputs;
    const double sign = classical ? -1 : 1;
    point *samples[2];
    size_t counts[2];
    *error = 0;
    for (size_t agent = 0; agent < 2; agent++) {
        counts[agent] = (pair->counts[agent] - 1) * pieces + 1;
        point *at = samples[agent] = malloc(counts[agent] * sizeof(point));
        double longest = 0;
        for (size_t i = 0; i < counts[agent]; i++) {
            at[i] = point_at(inputs[agent].curve, (double)i / (double)pieces);
            longest = flip_max(longest, norm(minus(at[i], at[i ? i - 1 : 0])));
        }
        *error += longest / 2;
    }
    double *best = calloc(counts[1], sizeof(double));
    for (size_t i = 0; i < counts[0]; i++) {
        double diagonal = i ? -INFINITY : INFINITY;
        double left = -INFINITY;
        for (size_t j = 0; j < counts[1]; j++) {
            const point gap = minus(samples[0][i], samples[1][j]);
            const double below = i ? best[j] : -INFINITY;
            left = best[j] =
                flip_min(sign * dot(gap, gap), flip_max(flip_max(below, diagonal), left));
            diagonal = below;
        }
    }
    const double value = sqrt(fabs(best[counts[1] - 1]));
    free(best);
    free(samples[0]);
    free(samples[1]);
    return value;
}

/* Checks both agents' places in a row, and gives the vector between them. */
static point replay_row(const flip_instance *instance, const flip_witness *witness, size_t row,
                        double tolerance) {
    point places[2] = {0};
    for (size_t agent = 0; agent < 2; agent++) {
        const flip_curve curve = instance->inputs[agent].curve;
        const double progress = witness->progress[2 * row + agent];
        const double before = row ? witness->progress[2 * row - 2 + agent] : 0;
        assert_true(progress >= before && progress <= (row ? floor(before) + 1 : 0));
        assert_true(row + 1 < witness->row_count || progress == (double)curve.count - 1);
        memcpy(places[agent].at, witness->coordinates + (2 * row + agent) * curve.dimension,
               curve.dimension * sizeof(double));
        assert_near(norm(minus(places[agent], point_at(curve, progress))), 0, tolerance);
    }
    const point gap = minus(places[0], places[1]);
    assert_near(witness->separations[row], norm(gap), tolerance);
    return gap;
}

void assert_witness_replays(const char *problem, const flip_instance *instance, double value) {
    const flip_problem *descriptor = flip_problem_find(problem);
    const double tolerance = test_tolerance(problem, instance);
    flip_witness witness;
    assert_int_equal(flip_witness_find(descriptor, instance, value, &witness), FLIP_OK);
    assert_true(witness.row_count > 0 && witness.agent_count == 2 && !witness.hops);
    point before = replay_row(instance, &witness, 0, tolerance);
    double kept = norm(before);
    for (size_t row = 1; row < witness.row_count; row++) {
        const point gap = replay_row(instance, &witness, row, tolerance);
        kept = descriptor->classical ? flip_max(kept, norm(gap))
                                     : flip_min(kept, least_norm(before, gap));
        before = gap;
    }
    assert_near(kept, value, tolerance);
    flip_witness_free(&witness);
}

static double distance_to(const flip_instance *instance, flip_place place, point from) {
    const flip_curve curve = instance->inputs[place.input].curve;
    const size_t last = place.index + (place.part == FLIP_EDGE);
    assert_true(last < curve.count);
    return least_norm(minus(point_at(curve, (double)place.index), from),
                      minus(point_at(curve, (double)last), from));
}

/* The least, over the edge, of the greater distance to the two features: a convex function. */
static double equidistant_value(const flip_instance *instance, const flip_feature *features) {
    const flip_place edge = features[0].place;
    double ends[] = {0, 1};
    double distances[2] = {0, 0};
    for (int step = 0; step < 90; step++) {
        const double probes[] = {(2 * ends[0] + ends[1]) / 3, (ends[0] + 2 * ends[1]) / 3};
        for (size_t k = 0; k < 2; k++) {
            const point at =
                point_at(instance->inputs[edge.input].curve, (double)edge.index + probes[k]);
            distances[k] = flip_max(distance_to(instance, features[1].place, at),
                                    distance_to(instance, features[2].place, at));
        }
        const size_t worse = distances[1] > distances[0];
        ends[worse] = probes[worse];
    }
    return distances[0];
}

flip_event assert_event_fits(const char *problem, const flip_instance *instance, double value) {
    flip_result result = {.value = value};
    assert_int_equal(flip_explain(flip_problem_find(problem), instance, &result), FLIP_OK);
    const flip_feature *features = result.event.features;
    assert_non_null(result.event.kind);
    double distance = 0;
    if (result.event.feature_count == 3) {
        distance = equidistant_value(instance, features);
    } else if (result.event.feature_count == 2 && value > 0) {
        const size_t vertex = features[0].place.part == FLIP_EDGE;
        const flip_place place = features[vertex].place;
        assert_true(place.part == FLIP_VERTEX && place.input != features[1 - vertex].place.input);
        distance = distance_to(instance, features[1 - vertex].place,
                               point_at(instance->inputs[place.input].curve, (double)place.index));
    }
    assert_near(distance, value, test_tolerance(problem, instance));
    return result.event;
}
