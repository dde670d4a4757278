/* Blue's motion. The Euclidean one is the roaming engine's route. In the geodesic one, Blue is on
 * the peak of an edge while Red is on a vertex. Between those moments it passes each vertex at its
 * earliest arrival, on straight lines through convex cells. */
#include "kernels/base/rewind.h"
#include "kernels/base/slack.h"
#include "kernels/problems/evade-network/instance.h"
#include "kernels/problems/evade-network/pursuit.h"

#include <math.h>

typedef struct moment {
    double points[4];
    double separation;
} moment;

typedef struct tracer {
    flip_rewinder rewinder;
    flip_pool pool;
    flip_pursuit pursuit;
    double threshold;
    uint8_t *held;
    uint32_t edge;   /* Blue's, at the end of the leg to trace next */
    moment *moments; /* last first */
    size_t count, capacity;
} tracer;

static void add_moment(tracer *t, const double *red, flip_spot blue, double separation) {
    if (FLIP_RESERVE(&t->pool, t->moments, t->capacity, t->count + 1)) {
        moment *added = &t->moments[t->count++];
        *added = (moment){{red[0], red[1]}, separation};
        flip_spot_coordinates(&t->pursuit.network, blue, added->points + 2);
    }
}

static void add_peak(tracer *t, size_t step) {
    const flip_network *network = &t->pursuit.network;
    const double *distances = flip_pursuit_distances(&t->pursuit, step);
    const flip_edge ends = network->graph.edges[t->edge];
    const flip_spot blue =
        flip_spot_at_peak(network, t->edge, distances[ends.from], distances[ends.to]);
    add_moment(t, flip_network_point(network, t->pursuit.red.vertices[step]), blue,
               flip_spot_distance(network, blue, distances));
}

static void add_arrival(tracer *t, flip_leg leg, uint32_t vertex) {
    const flip_network *network = &t->pursuit.network;
    const double time = t->pursuit.arrivals[vertex];
    const bool forward = network->graph.edges[leg.edge].from == leg.from;
    double red[2];
    flip_spot_coordinates(network, (flip_spot){leg.edge, forward ? time : leg.length - time}, red);
    add_moment(t, red, flip_spot_at_vertex(network, t->pursuit.came_by[vertex], vertex),
               fmin(leg.before[vertex] + time, leg.after[vertex] + leg.length - time));
}

static void advance(flip_rewinder *self, size_t step, uint8_t *held) {
    tracer *t = (tracer *)self;
    flip_pursuit_advance(&t->pursuit, t->threshold, step, held);
}

static flip_status retreat(flip_rewinder *self, size_t step, const uint8_t *held) {
    tracer *t = (tracer *)self;
    memcpy(t->held, held, self->state_size);
    advance(self, step, t->held);
    add_peak(t, step);
    const flip_leg leg = flip_pursuit_leg(&t->pursuit, step);
    for (uint32_t v = t->pursuit.came_from[t->edge]; v != FLIP_WAS_THERE;) {
        add_arrival(t, leg, v);
        t->edge = t->pursuit.came_by[v];
        v = t->edge == leg.edge ? FLIP_WAS_THERE : t->pursuit.came_from[t->edge];
    }
    return t->pool.failed ? FLIP_NO_MEMORY : FLIP_OK;
}

static bool run_forward(tracer *t) {
    for (size_t step = 0; step < t->pursuit.red.count; step++) {
        if (!flip_pursuit_advance(&t->pursuit, t->threshold, step, t->held)) {
            return false;
        }
    }
    t->edge = (uint32_t)((uint8_t *)memchr(t->held, 1, t->rewinder.state_size) - t->held);
    return true;
}

/* With no separation to keep, Blue stands still. */
static void stand_still(tracer *t) {
    const flip_network *network = &t->pursuit.network;
    const flip_spot blue = {0};
    for (size_t step = t->pursuit.red.count; step-- > 0;) {
        add_moment(t, flip_network_point(network, t->pursuit.red.vertices[step]), blue,
                   flip_spot_distance(network, blue, flip_pursuit_distances(&t->pursuit, step)));
    }
}

static flip_status trace(tracer *t, double value, uint8_t *start) {
    for (size_t attempt = 0; attempt < FLIP_WITNESS_ATTEMPTS; attempt++) {
        t->threshold = flip_witness_threshold(value, t->pursuit.frame.extent, attempt);
        if (t->threshold <= 0) {
            stand_still(t);
            return FLIP_OK;
        }
        if (run_forward(t)) {
            advance(&t->rewinder, 0, start);
            const flip_status status = flip_rewind(&t->rewinder, start, 1, t->pursuit.red.count);
            add_peak(t, 0);
            return status;
        }
    }
    return FLIP_BAD_ARGUMENT;
}

static flip_status geodesic_witness(const flip_instance *instance, double value,
                                    flip_witness *witness) {
    flip_work work = {0};
    tracer t = {0};
    t.pursuit = flip_pursuit_make(&t.pool, instance, &(flip_request){.threads = 1}, &work);
    t.rewinder = (flip_rewinder){t.pursuit.network.graph.edge_count, advance, retreat};
    t.held = FLIP_TAKE(&t.pool, uint8_t, t.rewinder.state_size);
    uint8_t *start = FLIP_TAKE(&t.pool, uint8_t, t.rewinder.state_size);
    flip_status status =
        t.pool.failed ? FLIP_NO_MEMORY : trace(&t, value * t.pursuit.frame.scale, start);
    for (size_t i = t.count; status == FLIP_OK && i-- > 0;) {
        status = flip_network_add_row(witness, t.pursuit.frame, t.moments[i].points,
                                      t.moments[i].separation);
    }
    return flip_pool_close(&t.pool, status);
}

static flip_status add_stop(const flip_framed_network *s, flip_roam_stop stop,
                            flip_witness *witness) {
    const double *to = s->red.coordinates + 2 * stop.step;
    const double *from = stop.step > 0 ? to - 2 : to;
    const double *blue = flip_network_point(&s->network, stop.vertex);
    const double points[4] = {to[0] + (from[0] - to[0]) * (1 - stop.time),
                              to[1] + (from[1] - to[1]) * (1 - stop.time), blue[0], blue[1]};
    return flip_network_add_row(witness, s->frame, points,
                                hypot(points[0] - blue[0], points[1] - blue[1]));
}

flip_status flip_evade_network_witness(const flip_instance *instance, double value,
                                       flip_witness *witness) {
    if (instance->options.metric == FLIP_GEODESIC) {
        return geodesic_witness(instance, value, witness);
    }
    flip_pool pool = {0};
    const flip_framed_network s = flip_framed_network_make(&pool, instance);
    const flip_roam roam = flip_framed_network_roam(&pool, &s);
    flip_roam_route route = {0};
    flip_status status =
        pool.failed ? FLIP_NO_MEMORY : flip_roam_route_find(&pool, &roam, value, &route);
    for (size_t i = 0; status == FLIP_OK && i < route.count; i++) {
        status = add_stop(&s, route.stops[i], witness);
    }
    return flip_pool_close(&pool, status);
}
