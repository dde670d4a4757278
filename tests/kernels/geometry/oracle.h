/* Small random polygons, and geodesics in them by a visibility graph. Shares no algorithm with
 * the library. */
#pragma once

#include "kernels/geometry/plane.h"
#include "tests/support/testing.h"

enum { ORACLE_MOST_VERTICES = 48 };

/* The extent is about 1. */
typedef struct oracle_polygon {
    size_t count;
    flip_point points[ORACLE_MOST_VERTICES];
    double between[ORACLE_MOST_VERTICES][ORACLE_MOST_VERTICES];
} oracle_polygon;

/* By turns: general position, a coarse lattice, a floor plan, and a floor plan set at a slant,
 * whose collinear vertices are so only up to rounding. Either way round. */
oracle_polygon oracle_draw(flip_random *random, size_t round);

/* Fills `between`, for a polygon whose points are set. */
void oracle_measure(oracle_polygon *polygon);

/* For lattice points, on which the arithmetic is exact. */
bool oracle_is_simple(const flip_point *points, size_t count);

/* A vertex, a point on a wall or between two vertices, or any point inside. */
flip_point oracle_point(const oracle_polygon *polygon, flip_random *random);

/* Each point sees the next, and may repeat it. */
void oracle_path(const oracle_polygon *polygon, flip_random *random, flip_point *path,
                 size_t count);

bool oracle_holds(const oracle_polygon *polygon, flip_point point);
bool oracle_sees(const oracle_polygon *polygon, flip_point a, flip_point b);
double oracle_distance(const oracle_polygon *polygon, flip_point a, flip_point b);

static inline flip_curve oracle_curve(const flip_point *points, size_t count) {
    return (flip_curve){&points->x, count, 2};
}
