/* Random pairs of curves, and independent checks, for the tests of `ff` and `frechet`. */
#pragma once

#include "tests/support/testing.h"

enum { PAIR_MOST_VERTICES = 700, PAIR_MOST_DIMENSIONS = 4 };

typedef struct curve_pair {
    double points[2][PAIR_MOST_VERTICES * PAIR_MOST_DIMENSIONS];
    size_t counts[2], dimension;
    flip_input inputs[2];
    flip_instance instance;
} curve_pair;

/* Points into the pair, so call it again after a change of counts. */
const flip_instance *pair_instance(curve_pair *pair);

double *pair_vertex(curve_pair *pair, size_t agent, size_t index);

/* Clouds, walks, or points of a small grid, where edges repeat, overlap, touch and cross, or
 * all but do. The ends are mostly placed so that they do not fix the problem's value. */
void pair_draw(curve_pair *pair, flip_random *random, size_t most_vertices, bool classical);

/* The discrete value on edges cut into `pieces`, which is within `*error` of the continuous one. */
double pair_sampled_value(curve_pair *pair, bool classical, size_t pieces, double *error);

/* The witness is a legal motion that keeps the value. */
void assert_witness_replays(const char *problem, const flip_instance *instance, double value);

/* The features that the event names are as far apart as the value. Gives the event. */
flip_event assert_event_fits(const char *problem, const flip_instance *instance, double value);
