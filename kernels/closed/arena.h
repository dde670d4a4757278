/* Two curves, open or closed, in the plane's metric or a polygon's, and the gauges that measure
 * their diagram. All lengths are in the arena's frame. */
#ifndef FLIP_CLOSED_ARENA_H
#define FLIP_CLOSED_ARENA_H

#include "kernels/engines/freespace/euclidean.h"
#include "kernels/geometry/tree.h"

/* A curve inside the polygon, with a site for each end of each edge. */
typedef struct flip_course {
    const flip_site *sites;
    uint32_t first_node; /* Red's vertices are the scene's nodes from here on */
} flip_course;

typedef struct flip_arena {
    flip_euclidean plane; /* the frame and both tracks, in either metric */
    bool closed;
    const flip_polygon *polygon; /* NULL in the Euclidean metric, which needs none of the rest */
    flip_scene scene;
    flip_course red, blue;
} flip_arena;

/* On failure each of these sets pool->failed. A result, if given, gets the triangulation's cost. */
flip_arena flip_arena_of_loops(flip_pool *pool, flip_curve red, flip_curve blue);
flip_arena flip_arena_of_boundary(flip_pool *pool, flip_curve ring, flip_result *result);
flip_arena flip_arena_inside(flip_pool *pool, flip_curve ring, flip_curve red, flip_curve blue,
                             bool closed, flip_result *result);

flip_site flip_course_site(const flip_arena *arena, flip_course course, size_t edge, double share);

/* A place on Blue's curve. */
typedef struct flip_start {
    size_t edge;
    double share;
} flip_start;

/* The open arena in which Red laps from its vertex 0 and Blue from `start`. Blue gets one more
 * edge, since the one that it starts on is walked in two parts. */
flip_arena flip_arena_cut(flip_pool *pool, const flip_arena *arena, flip_start start);

/* A metric for the engine, with the further measures that the tuned kernels use.
 * One thread uses it at a time, and it is quickest on rising rows. */
typedef struct flip_gauge {
    flip_space *space;
    const flip_arena *arena;
    bool squared;      /* floors and walls are squared distances */
    uint64_t row_cost; /* steps to prepare one row */
    uint64_t steps;    /* of all other work so far */

    /* The distance between two vertices. */
    double (*corner)(struct flip_gauge *gauge, size_t red, size_t blue);
    /* As space->describe, but it may leave the sides unset. */
    void (*shade)(flip_space *space, flip_row_part part, flip_cell *cells);
    /* The distance of each edge of Red from one vertex of Blue. */
    void (*floors)(struct flip_gauge *gauge, size_t vertex, double *distances);
    /* The distance of each vertex of Red, the closing one too, from one edge of Blue. */
    void (*walls)(struct flip_gauge *gauge, size_t edge, double *distances);
} flip_gauge;

/* In the arena's metric. On failure pool->failed is set. */
flip_gauge *flip_gauge_make(flip_pool *pool, const flip_arena *arena);

/* No motion keeps more than this. A closed arena also gets the vertex of Blue that is farthest
 * from Red's first. */
double flip_gauge_ceiling(flip_gauge *gauge, size_t *farthest);

#endif
