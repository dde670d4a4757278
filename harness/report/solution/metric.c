#include "harness/report/solution/metric.h"

#include "kernels/base/adjacency.h"
#include "kernels/base/radix_queue.h"

scene_metric metric_make(arena *memory, const solution *found) {
    const flip_instance *instance = &found->loaded.instance;
    const flip_kind kind = found->problem->inputs[0].kind;
    scene_metric metric = {.memory = memory, .dimension = found->witness.dimension};
    if (kind == FLIP_POLYGON && instance->options.metric != FLIP_EUCLIDEAN) {
        metric.polygon = flip_polygon_build(&memory->pool, instance->inputs[0].curve, NULL);
        metric.path = flip_geodesic_take(&memory->pool, &metric.polygon);
        metric.kind = memory->pool.failed ? GRAPH_METRIC : POLYGON_METRIC;
    } else if (found->witness.vertices ||
               (kind == FLIP_NETWORK && instance->options.metric == FLIP_GEODESIC)) {
        metric.kind = GRAPH_METRIC;
    }
    return metric;
}

static flip_site locate(const scene_metric *metric, const double *point) {
    return flip_polygon_locate(&metric->polygon,
                               flip_polygon_enter(&metric->polygon, point[0], point[1]));
}

double metric_distance(scene_metric *metric, const double *from, const double *to) {
    metric->query_count++;
    if (metric->kind == POLYGON_METRIC) {
        const flip_site start = locate(metric, from);
        const flip_site end = locate(metric, to);
        if (start.triangle == FLIP_NOWHERE || end.triangle == FLIP_NOWHERE) {
            return NAN;
        }
        return flip_geodesic_find(&metric->path, &metric->polygon, start, end) /
               metric->polygon.frame.scale;
    }
    double length = 0;
    for (size_t axis = 0; axis < metric->dimension; axis++) {
        length = hypot(length, to[axis] - from[axis]);
    }
    return metric->kind == STRAIGHT_METRIC ? length : NAN;
}

void metric_bends(const scene_metric *metric, scene_path *bends) {
    for (size_t i = 0; i < metric->path.bend_count; i++) {
        const flip_point at = metric->polygon.points[metric->path.bends[i]];
        PUSH(metric->memory, *bends,
             (scene_point){flip_frame_leave(metric->polygon.frame, 0, at.x),
                           flip_frame_leave(metric->polygon.frame, 1, at.y)});
    }
}

static double between(scene_point a, scene_point b) {
    return hypot(a.x - b.x, a.y - b.y);
}

/* The edge that the point is on makes no detour by passing through it. */
static flip_edge edge_through(flip_graph graph, const scene_point *places, scene_point point) {
    flip_edge best = {0};
    double least = INFINITY;
    for (size_t i = 0; i < graph.edge_count; i++) {
        const scene_point from = places[graph.edges[i].from];
        const scene_point to = places[graph.edges[i].to];
        const double detour = between(from, point) + between(point, to) - between(from, to);
        best = detour < least ? graph.edges[i] : best;
        least = fmin(least, detour);
    }
    return best;
}

typedef struct graph_search {
    double *distances; /* negative until reached */
    uint32_t *parents; /* a source is its own */
    flip_radix_queue *queue;
} graph_search;

static void reach(graph_search *search, uint32_t vertex, uint32_t parent, double distance) {
    if (search->distances[vertex] < 0 || distance < search->distances[vertex]) {
        search->distances[vertex] = distance;
        search->parents[vertex] = parent;
        flip_radix_queue_add(search->queue, flip_rising_key(distance), vertex);
    }
}

static graph_search search_from(arena *scratch, flip_graph graph, const scene_point *places,
                                flip_edge edge, scene_point point) {
    const flip_adjacency adjacency = flip_adjacency_build(&scratch->pool, graph, FLIP_BOTH_WAYS);
    graph_search search = {.queue =
                               flip_radix_queue_make(&scratch->pool, 2 * graph.edge_count + 2)};
    search.distances = ARENA_NEW(scratch, double, graph.vertex_count);
    search.parents = ARENA_NEW(scratch, uint32_t, graph.vertex_count);
    for (size_t v = 0; v < graph.vertex_count; v++) {
        search.distances[v] = -1;
    }
    reach(&search, edge.from, edge.from, between(places[edge.from], point));
    reach(&search, edge.to, edge.to, between(places[edge.to], point));
    for (const flip_radix_entry *entry; (entry = flip_radix_queue_take(search.queue));) {
        const uint32_t vertex = entry->item;
        const double distance = flip_rising_value(entry->key);
        for (size_t a = adjacency.first[vertex];
             distance == search.distances[vertex] && a < adjacency.first[vertex + 1]; a++) {
            const uint32_t next = adjacency.arcs[a].to;
            reach(&search, next, vertex,
                  distance + (graph.coordinates ? between(places[vertex], places[next]) : 1));
        }
    }
    return search;
}

void graph_way(arena *memory, flip_graph graph, const scene_point *places,
               const scene_point points[2], const uint32_t *ends, scene_path *bends) {
    const flip_edge first =
        ends ? (flip_edge){ends[0], ends[0]} : edge_through(graph, places, points[0]);
    const flip_edge last =
        ends ? (flip_edge){ends[1], ends[1]} : edge_through(graph, places, points[1]);
    if (first.from == last.from && first.to == last.to) {
        return;
    }
    arena scratch = {0};
    const graph_search search = search_from(&scratch, graph, places, last, points[1]);
    const double by_from = search.distances[first.from] + between(places[first.from], points[0]);
    const double by_to = search.distances[first.to] + between(places[first.to], points[0]);
    for (uint32_t vertex = by_from <= by_to ? first.from : first.to; search.distances[vertex] >= 0;
         vertex = search.parents[vertex]) {
        PUSH(memory, *bends, places[vertex]);
        if (search.parents[vertex] == vertex) {
            break;
        }
    }
    arena_free(&scratch);
}
