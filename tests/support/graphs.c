#include "tests/support/graphs.h"

#include <math.h>

static void draw_points(small_graph *graph, flip_random *random, size_t side) {
    for (size_t v = 0; v < graph->vertex_count;) {
        graph->points[2 * v] = (double)flip_random_below(random, side) / (double)side;
        graph->points[2 * v + 1] = (double)flip_random_below(random, side) / (double)side;
        bool fresh = true;
        for (size_t u = 0; u < v; u++) {
            fresh = fresh && point_distance(graph->points + 2 * u, graph->points + 2 * v) > 0;
        }
        v += fresh;
    }
}

void small_graph_draw(small_graph *graph, flip_random *random, size_t vertex_count, size_t extra,
                      size_t side) {
    graph->vertex_count = vertex_count;
    graph->edge_count = vertex_count - 1 + extra;
    draw_points(graph, random, side);
    const size_t reach = 1 + flip_random_below(random, vertex_count);
    for (size_t e = 0; e < graph->edge_count; e++) {
        const bool spanning = e + 1 < vertex_count;
        const uint32_t a = spanning ? e + 1 : flip_random_below(random, vertex_count);
        const uint32_t b = spanning ? e - flip_random_below(random, flip_min_size(reach, e + 1))
                                    : flip_random_below(random, vertex_count);
        graph->edges[e] = flip_random_below(random, 2) ? (flip_edge){a, b} : (flip_edge){b, a};
        graph->lengths[e] = point_distance(graph->points + 2 * a, graph->points + 2 * b);
    }
    small_graph_measure(graph);
}

void small_graph_measure(small_graph *graph) {
    const size_t n = graph->vertex_count;
    for (size_t i = 0; i < n * n; i++) {
        graph->distances[i / n][i % n] = i / n == i % n ? 0 : INFINITY;
    }
    for (size_t e = 0; e < graph->edge_count; e++) {
        const flip_edge edge = graph->edges[e];
        graph->distances[edge.from][edge.to] = graph->distances[edge.to][edge.from] =
            flip_min(graph->distances[edge.from][edge.to], graph->lengths[e]);
    }
    for (size_t via = 0; via < n; via++) {
        for (size_t a = 0; a < n; a++) {
            for (size_t b = 0; b < n; b++) {
                graph->distances[a][b] = flip_min(
                    graph->distances[a][b], graph->distances[a][via] + graph->distances[via][b]);
            }
        }
    }
}

flip_input small_graph_input(const small_graph *graph) {
    return (flip_input){.graph = {graph->vertex_count, graph->edge_count, graph->edges,
                                  graph->lengths, graph->points}};
}

bool small_graph_joins(const small_graph *graph, size_t from, size_t to, bool directed) {
    for (size_t e = 0; e < graph->edge_count; e++) {
        const flip_edge edge = graph->edges[e];
        if ((edge.from == from && edge.to == to) ||
            (!directed && edge.from == to && edge.to == from)) {
            return true;
        }
    }
    return false;
}

void small_graph_walk(const small_graph *graph, flip_random *random, bool directed, uint32_t *walk,
                      size_t count) {
    walk[0] = flip_random_below(random, graph->vertex_count);
    for (size_t i = 1; i < count; i++) {
        walk[i] = walk[i - 1];
        for (size_t tries = 0; tries < 2 * graph->edge_count && walk[i] == walk[i - 1]; tries++) {
            const flip_edge edge = graph->edges[flip_random_below(random, graph->edge_count)];
            walk[i] = edge.from == walk[i]              ? edge.to
                      : !directed && edge.to == walk[i] ? edge.from
                                                        : walk[i];
        }
    }
}

void edge_point_place(const small_graph *graph, edge_point at, double *point) {
    const flip_edge edge = graph->edges[at.edge];
    for (size_t axis = 0; axis < 2; axis++) {
        point[axis] = graph->points[2 * edge.from + axis] * (1 - at.share) +
                      graph->points[2 * edge.to + axis] * at.share;
    }
}

double edge_point_geodesic(const small_graph *graph, edge_point a, edge_point b) {
    const flip_edge e = graph->edges[a.edge];
    const flip_edge f = graph->edges[b.edge];
    if ((e.from == f.from && e.to == f.to) || (e.from == f.to && e.to == f.from)) {
        return fabs(a.share - (e.from == f.from ? b.share : 1 - b.share)) * graph->lengths[a.edge];
    }
    double least = INFINITY;
    for (size_t way = 0; way < 4; way++) {
        const double out = (way / 2 ? 1 - a.share : a.share) * graph->lengths[a.edge];
        const double in = (way % 2 ? 1 - b.share : b.share) * graph->lengths[b.edge];
        least = flip_min(
            least, out + graph->distances[way / 2 ? e.to : e.from][way % 2 ? f.to : f.from] + in);
    }
    return least;
}

double point_distance(const double *a, const double *b) {
    return sqrt((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]));
}

double segment_distance(const double *point, const double *from, const double *to, double *share) {
    const double dx = to[0] - from[0];
    const double dy = to[1] - from[1];
    const double dot = (point[0] - from[0]) * dx + (point[1] - from[1]) * dy;
    *share = dot <= 0 ? 0 : flip_min(dot / (dx * dx + dy * dy), 1);
    return point_distance(point, (double[2]){from[0] + *share * dx, from[1] + *share * dy});
}
