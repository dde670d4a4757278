/* The free-space diagram of two curves, open or closed, in the plane's metric or a polygon's.
 * All lengths are in the diagram's frame. */
#pragma once

#include "kernels/engines/freespace/euclidean.h"
#include "kernels/geometry/tree.h"

/* A curve inside the polygon, with a site for each end of each edge. */
typedef struct flip_course {
    const flip_site *sites;
    const uint32_t *nodes; /* Red's only: the same as nodes of the scene */
} flip_course;

typedef struct flip_diagram {
    flip_euclidean plane; /* the frame and both tracks, in either metric */
    bool closed;
    const flip_polygon *polygon; /* NULL in the Euclidean metric, which needs none of the rest */
    flip_scene scene;
    flip_course red, blue;
} flip_diagram;

/* On failure pool->failed is set. A result, if given, gets the triangulation's cost; without one,
 * vertices are numbered as in the input. */
typedef flip_diagram flip_diagram_maker(flip_pool *pool, const flip_instance *instance,
                                        flip_result *result);

/* Of two closed curves, of a polygon's boundary with itself, and of two paths in a polygon. */
flip_diagram_maker flip_diagram_of_loops, flip_diagram_of_boundary, flip_diagram_of_paths;

flip_site flip_course_site(const flip_diagram *diagram, flip_course course, size_t edge,
                           double share);

/* A place on Blue's curve. */
typedef struct flip_start {
    size_t edge;
    double share;
} flip_start;

/* The open diagram in which Red laps from its vertex 0 and Blue from `start`. Blue gets one more
 * edge, since the one that it starts on is walked in two parts. */
flip_diagram flip_diagram_cut(flip_pool *pool, const flip_diagram *diagram, flip_start start);

/* A metric for the engine, with the further measures that the tuned kernels use.
 * One thread uses it at a time, and it is quickest on rising rows. */
typedef struct flip_diagram_metric {
    flip_space *space;
    const flip_diagram *diagram;
    bool squared;      /* floors and walls are squared distances */
    uint64_t row_cost; /* steps to prepare one row */
    uint64_t steps;    /* of all other work so far */

    /* The distance between two vertices. */
    double (*corner)(struct flip_diagram_metric *metric, size_t red, size_t blue);
    /* As space->describe, but it may leave the sides unset. */
    void (*shade)(flip_space *space, flip_row_part part, flip_cell *cells);
    /* The distance of each edge of Red from one vertex of Blue. */
    void (*floors)(struct flip_diagram_metric *metric, size_t vertex, double *distances);
    /* The distance of each vertex of Red, the closing one too, from one edge of Blue. */
    void (*walls)(struct flip_diagram_metric *metric, size_t edge, double *distances);
} flip_diagram_metric;

/* In the diagram's metric. On failure pool->failed is set. */
flip_diagram_metric *flip_diagram_metric_make(flip_pool *pool, const flip_diagram *diagram);

/* No motion keeps more than this. A closed diagram also gets the vertex of Blue that is farthest
 * from Red's first. */
double flip_diagram_metric_ceiling(flip_diagram_metric *metric, size_t *farthest);
