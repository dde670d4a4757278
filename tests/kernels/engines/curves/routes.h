/* Curves like those that people have: several trips along one route, each with its own pace, noise,
 * stops and turnings back. Some routes keep to a grid, so that distances tie. */
#pragma once

#include "tests/support/testing.h"

enum { ROUTE_CORNERS = 40, ROUTE_MOST_DIMENSIONS = 5 };

typedef struct route {
    size_t dimension;
    double corners[ROUTE_CORNERS][ROUTE_MOST_DIMENSIONS];
    double grid;          /* coordinates are rounded to multiples of it, unless it is 0 */
    double offset, scale; /* applied last */
    bool pinned;          /* all trips share their two ends */
} route;

route route_draw(flip_random *random);

/* Writes `count` vertices. */
flip_curve route_trip(const route *way, flip_random *random, size_t count, double *coordinates);

/* The four problems on curves, in the order of flip_measure. */
extern const char *const curve_problems[4];

flip_result solve_curves(const char *problem, const char *implementation, flip_curve red,
                         flip_curve blue, flip_request request);
