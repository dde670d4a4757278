/* The roaming engine: Red follows a path, and Blue goes where it likes on a graph.
 *
 * Red's motion is a list of steps. Step i runs along Red's edge from vertex i - 1 to vertex i, at
 * times from 0 to 1. Step 0 stands still on vertex 0, or on laps is the closing edge. The metric
 * must be convex along Red's and Blue's edges. Then Blue loses nothing by resting on vertices and
 * crossing edges in an instant, and a step blocks each vertex and edge for one open interval.
 * Memory is linear in Blue's graph. */
#pragma once

#include "kernels/base/pool.h"

/* Every array that a metric fills is aligned, and padded to a multiple of this. */
enum { FLIP_ROAM_PADDING = 8 };

typedef struct flip_roam_distances {
    double *vertex; /* of each of Blue's vertices from the step's whole edge */
    double *edge;   /* of each of Blue's edges from the vertex where the step ends */
} flip_roam_distances;

/* Item i is nearer to Red than the threshold at times strictly between from[i] and to[i]. If it is
 * so at time 0, from[i] is below 0; if at time 1, to[i] is above 1; if never, from[i] >= to[i]. */
typedef struct flip_roam_intervals {
    double *from, *to;
} flip_roam_intervals;

typedef struct flip_roam_blocked {
    flip_roam_intervals vertex, edge;
} flip_roam_blocked;

/* A metric embeds this as its first member. Its functions are called for several steps at once,
 * in any order, each with a `thread` below the request's count that no other call is using. They
 * cannot fail, and return how many steps of work they took beyond one for each item. */
typedef struct flip_roam_metric flip_roam_metric;
struct flip_roam_metric {
    uint64_t (*distances)(const flip_roam_metric *metric, int thread, size_t step,
                          flip_roam_distances out);
    uint64_t (*blocked)(const flip_roam_metric *metric, int thread, size_t step, double threshold,
                        flip_roam_blocked out); /* the threshold is positive and finite */
    bool squared;                               /* `distances` gives squares */
};

/* A vertex that Blue can get to before Red moves, and the separation that it keeps on the way. */
typedef struct flip_roam_start {
    uint32_t vertex;
    double separation;
} flip_roam_start;

/* Lengths are in the units of a frame; `scale` converts those of requests and results. */
typedef struct flip_roam {
    flip_graph blue; /* only the counts and the edges are read */
    const flip_roam_metric *metric;
    size_t step_count;             /* the number of Red's vertices */
    bool laps;                     /* Red repeats the steps for ever; Blue picks its start */
    const flip_roam_start *starts; /* NULL if Blue picks its start */
    size_t start_count;
    double scale, extent; /* the frame's */
    double ceiling;       /* no distance is larger */
    size_t most_moves;    /* that the search for a route keeps at once; 0 lets it choose */
} flip_roam;

typedef enum flip_roam_method {
    FLIP_ROAM_SURFACE, /* the paper's search of the free-space surface, and bisection */
    FLIP_ROAM_ARRIVAL, /* the earliest-arrival decision, and bisection */
    FLIP_ROAM_SWEEP,   /* the sweep, confirmed or raised by the earliest-arrival decision */
} flip_roam_method;

/* Sets result->value or result->answer as the request says, and adds to result->work. */
flip_status flip_roam_solve(const flip_roam *roam, flip_roam_method method,
                            const flip_request *request, flip_result *result);

/* The sweep alone: a lower bound in the frame's units, for which Blue moves only while Red is on a
 * vertex. */
flip_status flip_roam_sweep(const flip_roam *roam, int threads, double *bound, flip_work *work);

/* Blue is on `vertex` when Red is at `time` of `step`. */
typedef struct flip_roam_stop {
    size_t step;
    double time;
    uint32_t vertex;
} flip_roam_stop;

/* From one stop to the next, either Blue crosses an edge while Red stands, or Red moves within one
 * step while Blue stands. The first stop is at time 1 of step 0, with Red on its vertex 0, and on
 * one of the starts if there are any. On laps the route closes: it ends as it began, after one or
 * more laps. */
typedef struct flip_roam_route {
    flip_roam_stop *stops;
    size_t count;
} flip_roam_route;

/* A route that keeps `value`, in the input's units, on one thread. The pool owns the stops.
 * Gives FLIP_BAD_ARGUMENT if the value cannot be kept. */
flip_status flip_roam_route_find(flip_pool *pool, const flip_roam *roam, double value,
                                 flip_roam_route *route);

/* The Euclidean metric, between a graph and a curve in the plane, both in the frame's coordinates.
 * The curve must outlive it. On failure it is NULL and pool->failed is set. */
const flip_roam_metric *flip_roam_euclidean(flip_pool *pool, flip_graph blue, flip_curve red,
                                            bool laps);
