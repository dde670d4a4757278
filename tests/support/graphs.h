/* Small random networks, and slow geometry that shares nothing with the kernels. */
#pragma once

#include "tests/support/testing.h"

enum { MOST_VERTICES = 48, MOST_EDGES = 96 };

typedef struct small_graph {
    size_t vertex_count, edge_count;
    flip_edge edges[MOST_EDGES];
    double lengths[MOST_EDGES];
    double points[2 * MOST_VERTICES];
    double distances[MOST_VERTICES][MOST_VERTICES];
} small_graph;

/* A random tree and `extra` edges, which may repeat others or be loops. Vertices are distinct
 * points of a lattice with `side` to a row, and lengths are Euclidean. */
void small_graph_draw(small_graph *graph, flip_random *random, size_t vertex_count, size_t extra,
                      size_t side);

/* Floyd and Warshall's distances from the lengths, ignoring direction. */
void small_graph_measure(small_graph *graph);

flip_input small_graph_input(const small_graph *graph);
bool small_graph_joins(const small_graph *graph, size_t from, size_t to, bool directed);

/* A random walk along the edges, which now and then pauses. */
void small_graph_walk(const small_graph *graph, flip_random *random, bool directed, uint32_t *walk,
                      size_t count);

/* A point at a share of an edge. */
typedef struct edge_point {
    size_t edge;
    double share;
} edge_point;

void edge_point_place(const small_graph *graph, edge_point at, double *point);
double edge_point_geodesic(const small_graph *graph, edge_point a, edge_point b);
double point_distance(const double *a, const double *b);

/* The distance of a point from a segment, and the share of the segment at which it is least. */
double segment_distance(const double *point, const double *from, const double *to, double *share);
