/* evade-network `sweep`: the separation that Blue can keep, or a decision.
 * The Euclidean metric is the roaming engine's sweep. In the geodesic one, if Blue could pass each
 * vertex at that vertex's best moment of a leg, in any order, widest paths would give the value in
 * one sweep. That is an upper bound, and one decision just below it usually confirms it; otherwise
 * bisection finds the value. O(km) for each pass.
 * Source: ours. */
#include "kernels/base/basics.h"
#include "kernels/engines/roam/spread.h"
#include "kernels/problems/evade-network/instance.h"
#include "kernels/problems/evade-network/pursuit.h"
#include "kernels/search/bisection.h"

typedef struct solver {
    flip_pursuit pursuit;
    flip_spreader spreader;
    double *on_edges, *on_vertices; /* the best separation with which Blue can be there */
    double *peaks, *widths;
} solver;

static void reach_vertices(solver *s, flip_leg leg) {
    const flip_graph graph = s->pursuit.network.graph;
    double *best = s->on_vertices;
    for (size_t v = 0; v < graph.vertex_count; v++) {
        s->peaks[v] = (leg.before[v] + leg.after[v] + leg.length) / 2;
        best[v] = 0;
    }
    best[leg.to] = s->on_edges[leg.edge];
    s->on_edges[leg.edge] = 0;
    for (size_t e = 0; e < graph.edge_count; e++) {
        const flip_edge ends = graph.edges[e];
        best[ends.from] = flip_max(best[ends.from], flip_min(s->on_edges[e], s->peaks[ends.from]));
        best[ends.to] = flip_max(best[ends.to], flip_min(s->on_edges[e], s->peaks[ends.to]));
        s->widths[e] = flip_min(s->peaks[ends.from], s->peaks[ends.to]);
    }
    s->widths[leg.edge] = 0;
    s->pursuit.work->steps += flip_spread(&s->spreader, s->widths, best);
    s->pursuit.work->cells += graph.edge_count;
}

static void sweep_leg(solver *s, flip_leg leg) {
    const flip_network *network = &s->pursuit.network;
    reach_vertices(s, leg);
    for (size_t e = 0; e < network->graph.edge_count; e++) {
        const flip_edge ends = network->graph.edges[e];
        const double entered = flip_max(s->on_vertices[ends.from], s->on_vertices[ends.to]);
        s->on_edges[e] =
            flip_min(flip_max(s->on_edges[e], entered), flip_network_peak(network, e, leg.after));
    }
    s->on_edges[leg.edge] = flip_min(s->on_vertices[leg.from], leg.length);
}

static double upper_bound(solver *s) {
    const flip_network *network = &s->pursuit.network;
    const double *distances = flip_pursuit_distances(&s->pursuit, 0);
    for (size_t e = 0; e < network->graph.edge_count; e++) {
        s->on_edges[e] = flip_network_peak(network, e, distances);
    }
    for (size_t step = 1; step < s->pursuit.red.count; step++) {
        sweep_leg(s, flip_pursuit_leg(&s->pursuit, step));
    }
    double bound = 0;
    for (size_t e = 0; e < network->graph.edge_count; e++) {
        bound = flip_max(bound, s->on_edges[e]);
    }
    return bound;
}

static double find_value(solver *s) {
    const double bound = upper_bound(s);
    /* A long way round is many times the extent, and so are its rounding errors. */
    const double below = bound - flip_max(FLIP_RESOLUTION, bound * 0x1p-46);
    if (flip_pursuit_decide(&s->pursuit, below)) {
        return bound;
    }
    return flip_bisect(flip_pursuit_decide, &s->pursuit, (flip_bracket){0, bound}, FLIP_RESOLUTION)
        .yes;
}

flip_status flip_evade_network_sweep(const flip_instance *instance, const flip_request *request,
                                     flip_result *result) {
    if (instance->options.metric != FLIP_GEODESIC) {
        return flip_evade_network_euclidean(instance, request, FLIP_ROAM_SWEEP, result);
    }
    flip_pool pool = {0};
    solver s = {.pursuit = flip_pursuit_make(&pool, instance, request, &result->work)};
    const flip_graph graph = s.pursuit.network.graph;
    s.spreader = flip_spreader_make(&pool, graph);
    s.on_edges = FLIP_TAKE(&pool, double, graph.edge_count);
    s.widths = FLIP_TAKE(&pool, double, graph.edge_count);
    s.on_vertices = FLIP_TAKE(&pool, double, graph.vertex_count);
    s.peaks = FLIP_TAKE(&pool, double, graph.vertex_count);
    if (!pool.failed && request->decide) {
        result->answer =
            flip_pursuit_decide(&s.pursuit, request->threshold * s.pursuit.frame.scale);
    } else if (!pool.failed) {
        result->value = find_value(&s) / s.pursuit.frame.scale;
    }
    return flip_pool_close(&pool, FLIP_OK);
}
