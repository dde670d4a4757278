/* What the polygon generators share: each draws a layout, from which a problem takes its inputs. */
#pragma once

#include "generators/generator.h"
#include "kernels/geometry/plane.h"

#define POLYGON_PROBLEMS "ff-geodesic evade-polygon evade-shortest sdw-polygon sdw-boundary"

/* What a problem needs beside the ring. */
typedef enum polygon_cast {
    POLYGON_ALONE,
    POLYGON_WITH_ENDS, /* of a shortest path, and Blue's start */
    POLYGON_WITH_RED,
    POLYGON_WITH_BOTH,
} polygon_cast;

polygon_cast polygon_cast_of(const flip_problem *problem);

typedef struct polyline {
    double *coordinates;
    size_t count;
} polyline;

/* On failure the pool's `failed` is set. */
polyline polyline_take(generated *out, size_t capacity);

static inline void polyline_add(polyline *line, flip_point point) {
    line->coordinates[2 * line->count] = point.x;
    line->coordinates[2 * line->count++ + 1] = point.y;
}

typedef struct polygon_layout {
    polyline ring, red, blue;
    flip_point from, to, start;
    bool planted; /* the geodesic value, with none of the user's points, is from low to high */
    double low, high;
} polygon_layout;

/* The instance's size is the ring's. */
flip_status polygon_layout_finish(const generator_request *request, const polygon_layout *layout,
                                  generated *out);
