/* The sweep: Blue moves only while Red is on a vertex. best[v] is the largest separation with which
 * Blue can stand on v. A step caps it by the vertex's distance from Red's edge, and then spreads it
 * by widest paths. Linear for each step. */
#include "kernels/base/basics.h"
#include "kernels/engines/roam/spread.h"
#include "kernels/engines/roam/stream.h"

#include <math.h>

/* The number of places on a lap at which the sweep looks for a repeat. */
enum { CHECKPOINTS = 8 };

typedef struct sweep {
    flip_roam_reader reader;
    const flip_roam *roam;
    flip_spreader spreader;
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
    s->steps += flip_spread(&s->spreader, row->distances.edge, s->best);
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
    s.spreader = flip_spreader_make(&pool, blue);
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
