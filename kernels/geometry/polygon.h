/* A triangulated simple polygon, and places in it.
 *
 * All points and lengths are in the polygon's frame. The boundary counts as inside. A point or a
 * path that lies outside by no more than `slack` counts as inside too, because one on a slanted
 * wall can be written down only up to rounding. */
#pragma once

#include "kernels/base/frame.h"
#include "kernels/geometry/plane.h"

#define FLIP_NOWHERE UINT32_MAX

/* A gate is a way into a triangle: 4 * triangle + the index of the corner that faces it. */
typedef struct flip_triangle {
    uint32_t corners[3]; /* ascending, and so counter-clockwise; the area is never 0 */
    uint32_t gates[3];   /* the neighbour's across the side that faces each corner, or NOWHERE */
} flip_triangle;

typedef struct flip_bounds {
    flip_point low, high;
} flip_bounds;

typedef struct flip_polygon {
    flip_frame frame;
    double slack;
    uint32_t count;
    flip_point *points; /* counter-clockwise, without repeats; collinear vertices stay */
    uint32_t *sources;  /* each vertex's index in the input */
    bool reversed;      /* the input ran clockwise */

    /* There are count - 2, and triangle t has vertex t + 1 as its middle corner. So the dual tree
     * is a search tree: gates[1] leads to the parent, gates[2] to lower triangles. */
    flip_triangle *triangles;
    flip_bounds *bounds; /* a heap of boxes over runs of triangles, from index 1 */
    size_t leaf_count;
} flip_polygon;

static inline uint32_t flip_ring_next(const flip_polygon *ring, uint32_t vertex) {
    return vertex + 1 == ring->count ? 0 : vertex + 1;
}

static inline uint32_t flip_ring_previous(const flip_polygon *ring, uint32_t vertex) {
    return (vertex ? vertex : ring->count) - 1;
}

/* A point, and a triangle that holds it exactly. */
typedef struct flip_site {
    flip_point at;
    uint32_t triangle;
} flip_site;

/* For descriptors: checks that input 0 is a simple ring, and that every other input (an open
 * path) and every point option stays inside. The ring takes O(n log n), and each edge of a path
 * the triangles that it crosses. */
flip_status flip_polygon_check(const flip_instance *instance, flip_fault *fault);

/* Triangulates a ring that passed the check, in O(n log n). Given a result, adds the time to its
 * setup_seconds and the work to its counts. On failure pool->failed is set. */
flip_polygon flip_polygon_build(flip_pool *pool, flip_curve ring, flip_result *result);

/* From the input's coordinates to the frame's. */
static inline flip_point flip_polygon_enter(const flip_polygon *polygon, double x, double y) {
    return flip_point_flush((flip_point){flip_frame_enter(polygon->frame, 0, x),
                                         flip_frame_enter(polygon->frame, 1, y)});
}

/* Moves the point by up to the slack if need be. Outside, the triangle is FLIP_NOWHERE. */
flip_site flip_polygon_locate(const flip_polygon *polygon, flip_point point);

/* A point on a wall, or on an edge of a checked path. It always has a triangle. */
flip_site flip_polygon_locate_between(const flip_polygon *polygon, flip_site from, flip_site to,
                                      double share);

/* The sites of a checked path, given in the input's coordinates. On failure pool->failed is set. */
flip_site *flip_polygon_locate_path(flip_pool *pool, const flip_polygon *polygon, flip_curve path);

static inline flip_site flip_polygon_vertex_site(const flip_polygon *polygon, uint32_t vertex) {
    const uint32_t last = polygon->count - 1;
    if (vertex > 0 && vertex < last) {
        return (flip_site){polygon->points[vertex], vertex - 1};
    }
    return flip_polygon_locate(polygon, polygon->points[vertex]);
}

/* The shortest path between two sites. One thread uses it at a time, for any number of queries. */
typedef struct flip_geodesic {
    uint32_t *bends; /* the vertices where the path really turns, in order */
    size_t bend_count;
    double length;
    uint64_t steps; /* triangles crossed by all queries so far */
    uint32_t *funnel;
} flip_geodesic;

/* On failure pool->failed is set. */
flip_geodesic flip_geodesic_take(flip_pool *pool, const flip_polygon *polygon);

/* Linear in the triangles between the two. Gives the length. */
double flip_geodesic_find(flip_geodesic *path, const flip_polygon *polygon, flip_site from,
                          flip_site to);
