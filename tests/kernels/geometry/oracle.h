/* Small random polygons, and geodesics in them by a visibility graph. Shares no algorithm with
 * the library. */
#pragma once

#include "generators/specimens/small_ring.h"
#include "tests/support/testing.h"

enum { ORACLE_MOST_VERTICES = SMALL_RING_MOST_VERTICES };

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

#define oracle_ring(polygon) ((small_ring){(polygon)->points, (polygon)->count})
#define oracle_is_simple small_ring_is_simple
#define oracle_holds(polygon, ...) small_ring_holds(oracle_ring(polygon), __VA_ARGS__)
#define oracle_sees(polygon, ...) small_ring_sees(oracle_ring(polygon), __VA_ARGS__)
#define oracle_point(polygon, ...) small_ring_point(oracle_ring(polygon), __VA_ARGS__)
#define oracle_path(polygon, ...) small_ring_path(oracle_ring(polygon), __VA_ARGS__)

double oracle_distance(const oracle_polygon *polygon, flip_point a, flip_point b);

static inline flip_curve oracle_curve(const flip_point *points, size_t count) {
    return (flip_curve){&points->x, count, 2};
}
