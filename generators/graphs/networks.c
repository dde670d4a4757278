/* Networks of about n edges. Red's curve runs along their edges, so it serves both metrics, and it
 * passes every vertex, so Blue has to keep moving. */
#include "generators/generator.h"
#include "kernels/base/adjacency.h"
#include "kernels/base/basics.h"
#include "kernels/base/fault.h"
#include "kernels/base/union_find.h"

#include <math.h>

enum { STEPS, BLUE_EDGES, LOOPS };

#define SECOND_SIZES                                                                               \
    [STEPS] = {"k",  "evade-network: the vertices of Red's curve; 0 means one tour",               \
               NULL, 0,                                                                            \
               0,    0x1p30,                                                                       \
               true},                                                                              \
    [BLUE_EDGES] = {"m",  "sdw-network: the edges of a network of Blue's own; 0 means none",       \
                    NULL, 0,                                                                       \
                    0,    0x1p30,                                                                  \
                    true}

static const generator_setting ring_settings[] = {SECOND_SIZES};
static const generator_setting road_settings[] = {
    SECOND_SIZES, [LOOPS] = {"loops", "the share of streets kept beyond a spanning tree", NULL, 0.5,
                             0, 1, false}};

/* A network whose first `toured` edges are a spanning tree, or a cycle in order. */
typedef struct drawing {
    flip_graph graph;
    size_t toured;
} drawing;

typedef drawing draw_rule(generator_request *request, size_t edge_count, flip_pool *pool);

/* Kruskal's rule on shuffled streets: moves a spanning tree to the front, and counts its edges. */
static size_t span(flip_edge *edges, size_t count, uint32_t *parents) {
    size_t spanning = 0;
    for (size_t e = 0; e < count; e++) {
        const flip_edge edge = edges[e];
        if (flip_forest_find(parents, edge.from) != flip_forest_find(parents, edge.to)) {
            flip_forest_join(parents, edge.from, edge.to, false);
            edges[e] = edges[spanning];
            edges[spanning++] = edge;
        }
    }
    return spanning;
}

static void shuffle_in(flip_edge *edges, size_t count, flip_edge edge, flip_random *random) {
    const size_t other = flip_random_below(random, count + 1);
    edges[count] = other < count ? edges[other] : edge;
    edges[other] = edge;
}

static drawing draw_roads(generator_request *request, size_t edge_count, flip_pool *pool) {
    const double loops = request->settings[LOOPS];
    const uint32_t side = (uint32_t)flip_max(sqrt((double)edge_count / (1 + loops)) + 0.75, 2);
    const size_t n = (size_t)side * side;
    double *points = FLIP_TAKE(pool, double, 2 * n);
    flip_edge *edges = FLIP_TAKE(pool, flip_edge, 2 * n);
    uint32_t *parents = FLIP_TAKE(pool, uint32_t, n);
    size_t count = 0;
    for (uint32_t v = 0; !pool->failed && v < n; v++) {
        const uint32_t cell[2] = {v % side, v / side};
        parents[v] = v;
        for (size_t axis = 0; axis < 2; axis++) {
            points[2 * (size_t)v + axis] =
                (cell[axis] + flip_random_between(&request->random, 0.2, 0.8)) / side;
            if (cell[axis] > 0) {
                shuffle_in(edges, count++, (flip_edge){v - (axis ? side : 1), v}, &request->random);
            }
        }
    }
    const size_t spanning = span(edges, count, parents);
    flip_pool_return(pool, parents);
    const size_t kept = spanning + (size_t)(loops * (double)(count - spanning));
    return (drawing){{n, kept, edges, NULL, points}, spanning};
}

/* Points of a diamond, pushed out to a circle that is dented at random. */
static drawing draw_ring(generator_request *request, size_t edge_count, flip_pool *pool) {
    const size_t n = flip_max_size(edge_count, 3);
    double *points = FLIP_TAKE(pool, double, 2 * n);
    flip_edge *edges = FLIP_TAKE(pool, flip_edge, n);
    for (uint32_t v = 0; !pool->failed && v < n; v++) {
        const double turn = 4 * (double)v / (double)n;
        const double x = fabs(turn - 2) - 1;
        const double y = turn < 2 ? 1 - fabs(x) : fabs(x) - 1;
        const double radius = 1 - flip_random_unit(&request->random) / (double)n;
        points[2 * (size_t)v] = x * radius / sqrt(x * x + y * y);
        points[2 * (size_t)v + 1] = y * radius / sqrt(x * x + y * y);
        edges[v] = (flip_edge){v, (uint32_t)((v + 1) % n)};
    }
    return (drawing){{n, n, edges, NULL, points}, n};
}

/* Leaving each vertex by the edge after the one it came by, Red laps a cycle or tours a tree. */
static flip_curve tour(drawing map, size_t count, flip_pool *pool) {
    flip_graph toured = map.graph;
    toured.edge_count = map.toured;
    if (count == 0) {
        count = 1 + map.toured * (map.toured < toured.vertex_count ? 2 : 1);
    }
    const flip_adjacency adjacency = flip_adjacency_build(pool, toured, FLIP_BOTH_WAYS);
    double *points = FLIP_TAKE(pool, double, 2 * count);
    flip_arc at = {0};
    for (size_t i = 0; !pool->failed && i < count; i++) {
        points[2 * i] = toured.coordinates[2 * (size_t)at.to];
        points[2 * i + 1] = toured.coordinates[2 * (size_t)at.to + 1];
        const flip_arc *arcs = adjacency.arcs + adjacency.first[at.to];
        const size_t degree = adjacency.first[at.to + 1] - adjacency.first[at.to];
        size_t came = 0;
        while (i > 0 && arcs[came].edge != at.edge) {
            came++;
        }
        at = arcs[came + 1 < degree ? came + 1 : 0];
    }
    return (flip_curve){points, count, 2};
}

static flip_status make(generator_request *request, draw_rule *draw, generated *out,
                        flip_fault *fault) {
    const bool evading = request->problem->inputs[1].kind == FLIP_CURVE;
    const size_t steps = (size_t)request->settings[STEPS];
    const size_t blue_edges = (size_t)request->settings[BLUE_EDGES];
    if (evading ? blue_edges > 0 : steps > 0) {
        return flip_fail(fault, FLIP_BAD_ARGUMENT,
                         "the setting %s is not for %s; its second size is %s", evading ? "m" : "k",
                         request->problem->name, evading ? "k" : "m");
    }
    if (blue_edges > 0 && request->options.metric == FLIP_GEODESIC) {
        return flip_fail(fault, FLIP_BAD_ARGUMENT,
                         "the geodesic metric has one network, so the setting m must be 0");
    }
    flip_input *inputs = generated_inputs(out, evading || blue_edges ? 2 : 1);
    const drawing map = draw(request, request->n, &out->pool);
    if (out->pool.failed) {
        return FLIP_NO_MEMORY;
    }
    inputs[0].graph = map.graph;
    if (evading) {
        inputs[1].curve = tour(map, steps, &out->pool);
    } else if (blue_edges > 0) {
        inputs[1].graph = draw(request, blue_edges, &out->pool).graph;
    }
    out->n = map.graph.edge_count;
    return FLIP_OK;
}

static flip_status make_roads(generator_request *request, generated *out, flip_fault *fault) {
    return make(request, draw_roads, out, fault);
}

/* Along the ring, Blue stays half its length from Red. */
static flip_status make_ring(generator_request *request, generated *out, flip_fault *fault) {
    const flip_status status = make(request, draw_ring, out, fault);
    out->known = status == FLIP_OK && request->options.metric == FLIP_GEODESIC;
    for (size_t v = 0; out->known && v < out->n; v++) {
        const double *points = out->instance.inputs[0].graph.coordinates;
        const double dx = points[2 * ((v + 1) % out->n)] - points[2 * v];
        const double dy = points[2 * ((v + 1) % out->n) + 1] - points[2 * v + 1];
        out->high = out->low += sqrt(dx * dx + dy * dy) / 2;
    }
    return status;
}

const generator roads_generator = {
    .name = "roads",
    .summary = "a town: a shaken grid with some streets missing, which Red tours depth-first",
    .serves = "evade-network sdw-network",
    .hard_for = "evade-network sdw-network",
    .settings = road_settings,
    .setting_count = FLIP_COUNT(road_settings),
    .make = make_roads,
};

const generator ring_generator = {
    .name = "ring",
    .summary = "a ring road, on which Blue must stay opposite Red",
    .serves = "evade-network sdw-network",
    .hard_for = "evade-network",
    .settings = ring_settings,
    .setting_count = FLIP_COUNT(ring_settings),
    .make = make_ring,
};
