/* Distances and shortest ways between the agents, in the problem's metric, for a picture. */
#pragma once

#include "harness/report/solution/scene.h"
#include "harness/report/solution/solution.h"
#include "kernels/geometry/polygon.h"

typedef enum metric_kind { STRAIGHT_METRIC, POLYGON_METRIC, GRAPH_METRIC } metric_kind;

typedef struct scene_metric {
    arena *memory;
    metric_kind kind;
    size_t dimension;
    flip_polygon polygon;
    flip_geodesic path;
    size_t query_count;
} scene_metric;

scene_metric metric_make(arena *memory, const solution *found);

/* NaN where it cannot tell: along a graph, or outside the polygon. */
double metric_distance(scene_metric *metric, const double *from, const double *to);

/* Appends the bends of the way that it last measured. */
void metric_bends(const scene_metric *metric, scene_path *bends);

/* Appends the vertices on a shortest way along a graph, between two points on its edges.
 * `places` are where its vertices are drawn. Two vertices may be named instead, by `ends`. */
void graph_way(arena *memory, flip_graph graph, const scene_point *places,
               const scene_point points[2], const uint32_t *ends, scene_path *bends);
