/* Which shape a series has, and the interval of its exponent. */
#pragma once

#include "harness/analysis/growth/points.h"
#include "harness/analysis/growth/shape.h"

typedef struct shape_choice {
    shape best;
    estimate exponent;
    double own_width; /* of the best shape's interval, without its rivals' */
    double scale;     /* how many times their variance the points scatter about it; at least 1 */
    bool fits;        /* noise explains that scatter */
} shape_choice;

/* `risk` is the chance that the interval misses. False if the sizes are all but equal. */
bool shape_choose(log_points points, const observations *seen, double risk, shape_choice *chosen);
