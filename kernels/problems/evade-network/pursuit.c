/* One row of the geodesic free-space surface. Each vertex is free for one interval of Red's leg,
 * and a convex cell lets Blue go on from its entry to any later point. So the earliest arrival at
 * each vertex says all. The cell of Red's own edge has two parts: ahead of Red, which joins its
 * bottom to the leg's end, and behind, which joins the leg's start to its top. Linear for each leg.
 */
#include "kernels/problems/evade-network/pursuit.h"

#include "kernels/base/basics.h"
#include "kernels/base/progress.h"
#include "kernels/problems/evade-network/follow.h"

#include <math.h>

/* Past this the distances are found again for each pass over Red's walk. */
static const size_t LARGEST_TABLE = (size_t)256 << 20U;

static void tabulate(flip_pursuit *p, flip_pool *pool, const flip_request *request) {
    const size_t n = p->network.graph.vertex_count;
    uint32_t *sources = p->stack;
    uint32_t count = 0;
    memset(p->row_of, 0xff, n * sizeof *p->row_of);
    for (size_t i = 0; i < p->red.count; i++) {
        if (p->row_of[p->red.vertices[i]] == UINT32_MAX) {
            p->row_of[p->red.vertices[i]] = count;
            sources[count++] = p->red.vertices[i];
        }
    }
    const size_t room = request->memory_limit
                            ? flip_min_size(request->memory_limit / 2, LARGEST_TABLE)
                            : LARGEST_TABLE;
    if (count * n <= room / sizeof(double)) {
        p->table = flip_network_table(pool, &p->network, sources, count, request->threads, p->work);
    }
}

flip_pursuit flip_pursuit_make(flip_pool *pool, const flip_instance *instance,
                               const flip_request *request, flip_work *work) {
    const flip_graph given = instance->inputs[0].graph;
    const flip_curve points = flip_graph_points(given);
    flip_pursuit p = {.row_steps = {SIZE_MAX, SIZE_MAX}, .work = work};
    p.frame = flip_frame_around(pool, &points, 1);
    p.network = flip_network_make(pool, p.frame, given);
    const flip_curve red = flip_frame_copy(pool, p.frame, instance->inputs[1].curve);
    flip_network_follow(pool, &p.network, red, &p.red, NULL); /* checked before */
    const flip_graph graph = p.network.graph;
    p.queue = flip_radix_queue_make(pool, 2 * graph.edge_count + 1);
    p.row_of = FLIP_TAKE(pool, uint32_t, graph.vertex_count);
    p.rows[0] = FLIP_TAKE(pool, double, graph.vertex_count);
    p.rows[1] = FLIP_TAKE(pool, double, graph.vertex_count);
    p.stack = FLIP_TAKE(pool, uint32_t, graph.vertex_count);
    p.arrivals = FLIP_TAKE(pool, double, graph.vertex_count);
    p.came_by = FLIP_TAKE(pool, uint32_t, graph.vertex_count);
    p.came_from = FLIP_TAKE(pool, uint32_t, graph.edge_count);
    p.held = FLIP_TAKE(pool, uint8_t, graph.edge_count);
    if (!pool->failed) {
        tabulate(&p, pool, request);
    }
    return p;
}

const double *flip_pursuit_distances(flip_pursuit *pursuit, size_t step) {
    const uint32_t vertex = pursuit->red.vertices[step];
    if (pursuit->table) {
        return pursuit->table + pursuit->row_of[vertex] * pursuit->network.graph.vertex_count;
    }
    if (pursuit->row_steps[step % 2] != step) {
        pursuit->row_steps[step % 2] = step;
        flip_network_distances(&pursuit->network, pursuit->queue, vertex, pursuit->rows[step % 2],
                               pursuit->work);
    }
    return pursuit->rows[step % 2];
}

flip_leg flip_pursuit_leg(flip_pursuit *pursuit, size_t step) {
    const flip_network *network = &pursuit->network;
    flip_leg leg = {.from = pursuit->red.vertices[step - 1], .to = pursuit->red.vertices[step]};
    const flip_arc *arc = network->adjacency.arcs + network->adjacency.first[leg.from];
    while (arc->to != leg.to) {
        arc++;
    }
    leg.edge = arc->edge;
    leg.length = network->graph.lengths[leg.edge];
    leg.before = flip_pursuit_distances(pursuit, step - 1);
    leg.after = flip_pursuit_distances(pursuit, step);
    return leg;
}

typedef struct search {
    flip_pursuit *p;
    flip_leg leg;
    double threshold, now;
    size_t found, flooded;
} search;

/* Time only grows, so the first try at a vertex is the best. A miss is marked by infinity. */
static inline void arrive(search *s, uint32_t vertex, uint32_t edge) {
    flip_pursuit *p = s->p;
    if (p->arrivals[vertex] >= 0) {
        return;
    }
    const double time = flip_max(s->now, s->threshold - s->leg.before[vertex]);
    const double last = s->leg.length - flip_max(s->threshold - s->leg.after[vertex], 0);
    p->arrivals[vertex] = time <= last ? time : INFINITY;
    p->came_by[vertex] = edge;
    if (time <= last && time == s->now) {
        p->stack[s->found++] = vertex;
    } else if (time <= last) {
        flip_radix_queue_add(p->queue, flip_rising_key(time), vertex);
    }
}

static void flood(search *s) {
    const flip_adjacency adjacency = s->p->network.adjacency;
    while (s->flooded < s->found) {
        const uint32_t v = s->p->stack[s->flooded++];
        for (size_t a = adjacency.first[v]; a < adjacency.first[v + 1]; a++) {
            const flip_arc arc = adjacency.arcs[a];
            if (s->p->came_from[arc.edge] == FLIP_NEVER_THERE && arc.edge != s->leg.edge) {
                s->p->came_from[arc.edge] = v;
                arrive(s, arc.to, arc.edge);
            }
        }
    }
}

static void cross_leg(flip_pursuit *p, double threshold, size_t step, const uint8_t *held) {
    const flip_graph graph = p->network.graph;
    search s = {.p = p, .leg = flip_pursuit_leg(p, step), .threshold = threshold};
    flip_radix_queue_restart(p->queue);
    for (size_t v = 0; v < graph.vertex_count; v++) {
        p->arrivals[v] = -1;
    }
    for (uint32_t e = 0; e < graph.edge_count; e++) {
        p->came_from[e] = held[e] ? FLIP_WAS_THERE : FLIP_NEVER_THERE;
        if (held[e]) {
            arrive(&s, e == s.leg.edge ? s.leg.to : graph.edges[e].from, e);
            arrive(&s, e == s.leg.edge ? s.leg.to : graph.edges[e].to, e);
        }
    }
    flood(&s);
    for (const flip_radix_entry *next; (next = flip_radix_queue_take(p->queue));) {
        s.now = flip_rising_value(next->key);
        p->stack[s.found++] = next->item;
        flood(&s);
    }
    const double behind = p->arrivals[s.leg.from];
    p->came_from[s.leg.edge] = behind >= 0 && behind < INFINITY ? s.leg.from : FLIP_NEVER_THERE;
    p->work->steps += s.found;
}

bool flip_pursuit_advance(flip_pursuit *pursuit, double threshold, size_t step, uint8_t *held) {
    const size_t edge_count = pursuit->network.graph.edge_count;
    if (step > 0) {
        cross_leg(pursuit, threshold, step, held);
    }
    const double *distances = flip_pursuit_distances(pursuit, step);
    bool any = false;
    for (size_t e = 0; e < edge_count; e++) {
        held[e] = (step == 0 || pursuit->came_from[e] != FLIP_NEVER_THERE) &&
                  flip_network_peak(&pursuit->network, e, distances) >= threshold;
        any |= held[e];
    }
    pursuit->work->cells += edge_count;
    flip_progress_note(step, pursuit->red.count);
    return any;
}

bool flip_pursuit_decide(void *context, double threshold) {
    flip_pursuit *pursuit = context;
    pursuit->work->decisions++;
    for (size_t step = 0; threshold > 0 && step < pursuit->red.count; step++) {
        if (!flip_pursuit_advance(pursuit, threshold, step, pursuit->held)) {
            return false;
        }
    }
    return true;
}
