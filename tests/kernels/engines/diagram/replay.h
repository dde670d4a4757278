/* Independent checks of two agents on curves: a sampled value, and the replay of a witness. */
#pragma once

#include "tests/kernels/geometry/oracle.h"

typedef struct course_pair {
    flip_curve red, blue;
    bool closed;
    const oracle_polygon *polygon; /* NULL for the Euclidean metric */
} course_pair;

/* Cuts every edge into pieces no longer than `step`. The value is within `step` of the result. */
double course_sampled_value(course_pair pair, double step);

/* The witness walks both curves once, in order, and keeps and shows the value. */
void assert_course_replays(const char *problem, const flip_instance *instance, course_pair pair,
                           double value);
