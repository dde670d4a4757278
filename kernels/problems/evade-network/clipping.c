/* evade-network `clipping`: the separation that Blue can keep, or a decision; `surface` if
 * Euclidean. A second, plain decider for the geodesic metric. It clips the free pieces of every
 * cell out of their rectangles, and runs Dijkstra's search over them. Of pursuit.c it takes only
 * Red's legs and their distances. O(km) a decision; the value is found by bisection. Source:
 * arXiv:2203.04548, section 4.2. */
#include "kernels/base/basics.h"
#include "kernels/base/progress.h"
#include "kernels/engines/network/pieces.h"
#include "kernels/problems/evade-network/instance.h"
#include "kernels/problems/evade-network/pursuit.h"
#include "kernels/search/bisection.h"

#include <math.h>

typedef struct blue_edge {
    flip_piece pieces[2];
    size_t count;
    bool entered[2];
    bool held; /* Blue can be on it when Red is on its latest vertex */
} blue_edge;

typedef struct surface {
    flip_pursuit legs;
    blue_edge *edges;
    bool *passed; /* for each vertex */
    flip_radix_queue *queue;
} surface;

/* A piece is convex, so all of it from that time on is reached. */
static void enter(const surface *s, uint32_t edge, size_t index, double time) {
    const flip_edge ends = s->legs.network.graph.edges[edge];
    const flip_piece *piece = &s->edges[edge].pieces[index];
    s->edges[edge].entered[index] = true;
    s->edges[edge].held |= piece->at_red_ends[1];
    for (size_t end = 0; end < 2; end++) {
        const double arrival = flip_max(time, piece->ends[end].low);
        if (arrival <= piece->ends[end].high) {
            flip_radix_queue_add(s->queue, flip_rising_key(arrival), end ? ends.to : ends.from);
        }
    }
}

static void pass_vertex(const surface *s, uint32_t vertex, double time) {
    const flip_network *network = &s->legs.network;
    for (size_t a = network->adjacency.first[vertex]; a < network->adjacency.first[vertex + 1];
         a++) {
        const uint32_t edge = network->adjacency.arcs[a].edge;
        const blue_edge *on = &s->edges[edge];
        for (size_t i = 0; i < on->count; i++) {
            const flip_piece_range open =
                on->pieces[i].ends[network->graph.edges[edge].to == vertex];
            if (!on->entered[i] && flip_max(time, open.low) <= open.high) {
                enter(s, edge, i, flip_max(time, open.low));
            }
        }
    }
}

/* In step 0 Red stands on its first vertex, and Blue picks its start. */
static bool cross_row(surface *s, size_t step, double threshold) {
    const flip_graph graph = s->legs.network.graph;
    const double *here = flip_pursuit_distances(&s->legs, step);
    const flip_leg leg = step ? flip_pursuit_leg(&s->legs, step)
                              : (flip_leg){.edge = UINT32_MAX, .before = here, .after = here};
    flip_radix_queue_restart(s->queue);
    memset(s->passed, 0, graph.vertex_count * sizeof *s->passed);
    for (uint32_t e = 0; e < graph.edge_count; e++) {
        blue_edge *on = &s->edges[e];
        const bool was_held = step == 0 || on->held;
        const flip_network_cell cell = {leg.length, {leg.before, leg.after}, e, e == leg.edge};
        on->count = flip_cell_pieces(&s->legs.network, cell, threshold, on->pieces);
        on->held = on->entered[0] = on->entered[1] = false;
        for (size_t i = 0; was_held && i < on->count; i++) {
            if (on->pieces[i].at_red_ends[0]) {
                enter(s, e, i, 0);
            }
        }
        s->legs.work->cells++;
    }
    for (const flip_radix_entry *next; (next = flip_radix_queue_take(s->queue));) {
        if (!s->passed[next->item]) {
            s->passed[next->item] = true;
            pass_vertex(s, next->item, flip_rising_value(next->key));
        }
        s->legs.work->steps++;
    }
    bool any = false;
    for (size_t e = 0; e < graph.edge_count; e++) {
        any |= s->edges[e].held;
    }
    return any;
}

static bool decide(void *context, double threshold) {
    surface *s = context;
    s->legs.work->decisions++;
    bool alive = threshold < INFINITY;
    for (size_t step = 0; alive && threshold > 0 && step < s->legs.red.count; step++) {
        flip_progress_note(step, s->legs.red.count);
        alive = cross_row(s, step, threshold);
    }
    return alive;
}

flip_status flip_evade_network_clipping(const flip_instance *instance, const flip_request *request,
                                        flip_result *result) {
    if (instance->options.metric != FLIP_GEODESIC) {
        return flip_evade_network_surface(instance, request, result);
    }
    flip_pool pool = {0};
    surface s = {.legs = flip_pursuit_make(&pool, instance, request, &result->work)};
    const flip_graph graph = s.legs.network.graph;
    s.edges = FLIP_TAKE(&pool, blue_edge, graph.edge_count);
    s.passed = FLIP_TAKE(&pool, bool, graph.vertex_count);
    s.queue = flip_radix_queue_make(&pool, 2 * graph.edge_count + 2);
    if (!pool.failed && request->decide) {
        result->answer = decide(&s, request->threshold * s.legs.frame.scale);
    } else if (!pool.failed) {
        const flip_bracket all = {0, flip_network_length(&s.legs.network)};
        result->value = flip_bisect(decide, &s, all, FLIP_RESOLUTION).yes / s.legs.frame.scale;
    }
    return flip_pool_close(&pool, FLIP_OK);
}
