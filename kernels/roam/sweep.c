/* The sweep: Blue moves only while Red is on a vertex. best[v] is the largest separation with which
 * Blue can stand on v. A step caps it by the vertex's distance from Red's edge, and then spreads it
 * by widest paths. Linear for each step. */
#include "kernels/common/adjacency.h"
#include "kernels/common/basics.h"
#include "kernels/common/radix_queue.h"
#include "kernels/roam/stream.h"

#include <math.h>

/* The number of places on a lap at which the sweep looks for a repeat. */
enum { CHECKPOINTS = 8 };

typedef struct sweep {
    flip_roam_reader reader;
    const flip_roam *roam;
    flip_adjacency adjacency;
    flip_radix_queue *queue;
    double *best;
    double *earlier; /* `best` at each checkpoint, a lap ago */
    double bound;    /* the largest of `best` */
    uint64_t steps;
} sweep;

static double cap(double *restrict best, const double *restrict distances, size_t count) {
    double largest[4] = {0}; /* apart, so that the maxima do not wait for each other */
    for (size_t v = 0; v < count; v++) {
        best[v] = flip_min(best[v], distances[v]);
        largest[v % 4] = flip_max(largest[v % 4], best[v]);
    }
    return flip_max(flip_max(largest[0], largest[1]), flip_max(largest[2], largest[3]));
}

static inline void relax(double *best, flip_edge edge, double width) {
    const double from = best[edge.from];
    const double to = best[edge.to];
    best[edge.from] = flip_max(from, flip_min(to, width));
    best[edge.to] = flip_max(to, flip_min(from, width));
}

static inline void offer(sweep *s, uint32_t vertex, double separation) {
    if (separation > s->best[vertex]) {
        s->best[vertex] = separation;
        flip_radix_queue_add(s->queue, flip_falling_key(separation), vertex);
    }
}

/* A pass each way without branches does most of the spreading, and all of it along a chain of edges
 * in order. Dijkstra's search finishes from the edges that can still raise an end. */
static void spread(sweep *s, const double *widths) {
    const flip_graph blue = s->roam->blue;
    double *best = s->best;
    for (size_t e = 0; e < blue.edge_count; e++) {
        relax(best, blue.edges[e], widths[e]);
    }
    for (size_t e = blue.edge_count; e-- > 0;) {
        relax(best, blue.edges[e], widths[e]);
    }
    flip_radix_queue_restart(s->queue);
    for (size_t e = 0; e < blue.edge_count; e++) {
        const flip_edge edge = blue.edges[e];
        const double through = flip_min(flip_max(best[edge.from], best[edge.to]), widths[e]);
        if (through > flip_min(best[edge.from], best[edge.to])) {
            offer(s, best[edge.from] < best[edge.to] ? edge.from : edge.to, through);
        }
    }
    for (const flip_radix_entry *next; (next = flip_radix_queue_take(s->queue));) {
        const uint32_t v = next->item;
        if (next->key == flip_falling_key(best[v])) {
            for (size_t a = s->adjacency.first[v]; a < s->adjacency.first[v + 1]; a++) {
                const flip_arc arc = s->adjacency.arcs[a];
                offer(s, arc.to, flip_min(best[v], widths[arc.edge]));
            }
        }
    }
    s->steps += s->queue->added;
}

/* A step commutes with capping all figures at once. So if the figures of a lap ago, capped by the
 * present bound, are the present ones, then every later lap repeats this one. */
static bool repeats(sweep *s, size_t turn) {
    const size_t step_count = s->roam->step_count;
    const size_t stride = (step_count + CHECKPOINTS - 1) / CHECKPOINTS;
    if (turn % step_count % stride != 0) {
        return false;
    }
    const size_t count = s->roam->blue.vertex_count;
    double *earlier = s->earlier + turn % step_count / stride * count;
    bool same = turn >= step_count;
    for (size_t v = 0; same && v < count; v++) {
        same = flip_min(earlier[v], s->bound) == s->best[v];
    }
    memcpy(earlier, s->best, count * sizeof *earlier);
    return same;
}

static bool sweep_step(flip_roam_reader *reader, size_t turn, const flip_roam_row *row) {
    sweep *s = (sweep *)reader;
    s->bound = cap(s->best, row->distances.vertex, s->roam->blue.vertex_count);
    spread(s, row->distances.edge);
    return s->bound > 0 && !(s->roam->laps && repeats(s, turn));
}

static void place_starts(const flip_roam *roam, double *best) {
    for (size_t v = 0; v < roam->blue.vertex_count; v++) {
        best[v] = roam->starts ? 0 : INFINITY;
    }
    for (size_t i = 0; roam->starts && i < roam->start_count; i++) {
        const flip_roam_start start = roam->starts[i];
        const double kept = flip_max(start.separation, 0);
        best[start.vertex] =
            flip_max(best[start.vertex], roam->metric->squared ? kept * kept : kept);
    }
}

flip_status flip_roam_sweep(const flip_roam *roam, int threads, double *bound, flip_work *work) {
    flip_pool pool = {0};
    const flip_graph blue = roam->blue;
    const flip_roam_stream stream = flip_roam_stream_make(&pool, roam, threads);
    sweep s = {.reader = {sweep_step}, .roam = roam};
    s.adjacency = flip_adjacency_build(&pool, blue, FLIP_BOTH_WAYS);
    s.queue = flip_radix_queue_make(&pool, 3 * blue.edge_count);
    s.best = FLIP_TAKE(&pool, double, blue.vertex_count);
    s.earlier = FLIP_TAKE(&pool, double, roam->laps ? CHECKPOINTS *blue.vertex_count : 0);
    if (!pool.failed) {
        place_starts(roam, s.best);
        flip_roam_stream_run(&stream, 0, &s.reader, work);
        work->steps += s.steps;
        *bound = roam->metric->squared ? sqrt(s.bound) : s.bound;
    }
    return flip_pool_close(&pool, FLIP_OK);
}
