/* The earliest-arrival search across one step of Red. Blue's places are already known at time 0, so
 * the search starts only from edges whose ends differ. It floods all that is free at the present
 * time, and queues just the crossings that must wait for an edge to clear. Linear for each step. */
#include "kernels/base/basics.h"
#include "kernels/engines/roam/reach.h"

#include <math.h>

/* Blue is on a vertex before it is blocked, or can stay there to the end of the step. */
enum { EARLY = 1, SAFE = 2 };

typedef struct search {
    flip_roam_reach *reach;
    flip_roam_blocked blocked;
    uint8_t *marks;
    size_t found, flooded; /* the two ends of the queue of states */
    double now;
} search;

typedef struct interval {
    double from, to;
} interval;

static inline bool ever_blocked(double from, double to) {
    return (from < to) & (from < 1) & (to > 0);
}

static inline interval widen(interval hull, flip_roam_intervals blocked, size_t item) {
    const double from = blocked.from[item];
    const double to = blocked.to[item];
    return ever_blocked(from, to) ? (interval){flip_min(hull.from, from), flip_max(hull.to, to)}
                                  : hull;
}

static inline void arrive(search *s, uint32_t came_from, uint32_t vertex) {
    const double to = s->blocked.vertex.to[vertex];
    const bool safe = s->now >= to || !ever_blocked(s->blocked.vertex.from[vertex], to);
    if (s->marks[vertex] < (safe ? SAFE : EARLY)) {
        const uint32_t state = 2 * vertex + safe;
        s->marks[vertex] = safe ? SAFE : EARLY;
        s->reach->states[s->found++] = state;
        if (s->reach->trail) {
            s->reach->trail[state] = (flip_roam_arrival){s->now, came_from};
        }
    }
}

/* An edge's interval holds those of its ends; taking the hull keeps that true under rounding. */
static inline void cross(search *s, uint32_t state, flip_arc arc) {
    interval closed = widen((interval){INFINITY, -INFINITY}, s->blocked.edge, arc.edge);
    closed = widen(widen(closed, s->blocked.vertex, state / 2), s->blocked.vertex, arc.to);
    if (s->now <= closed.from || s->now >= closed.to) {
        arrive(s, state, arc.to);
    }
    if (state % 2 && s->marks[arc.to] != SAFE && closed.to <= 1) {
        const uint32_t backward = s->reach->blue.edges[arc.edge].to != arc.to;
        flip_radix_queue_add(s->reach->queue, flip_rising_key(closed.to), 2 * arc.edge + backward);
    }
}

static void flood(search *s) {
    const flip_adjacency adjacency = s->reach->adjacency;
    while (s->flooded < s->found) {
        const uint32_t state = s->reach->states[s->flooded++];
        for (size_t a = adjacency.first[state / 2]; a < adjacency.first[state / 2 + 1]; a++) {
            if (s->marks[adjacency.arcs[a].to] <= state % 2) {
                cross(s, state, adjacency.arcs[a]);
            }
        }
    }
}

/* Turns `held` into the marks at time 0. */
static void mark_start(search *s, uint8_t *restrict held) {
    const size_t count = s->reach->blue.vertex_count;
    const double *from = s->blocked.vertex.from;
    const double *to = s->blocked.vertex.to;
    for (size_t v = 0; v < count; v++) {
        const unsigned blocked = ever_blocked(from[v], to[v]);
        held[v] = (uint8_t)(held[v] * (SAFE - blocked - (blocked & (from[v] < 0))));
    }
    memcpy(s->marks, held, count);
}

static void leave_start(search *s, const uint8_t *start) {
    const flip_graph blue = s->reach->blue;
    for (uint32_t e = 0; e < blue.edge_count; e++) {
        const flip_edge edge = blue.edges[e];
        if (start[edge.from] != start[edge.to]) {
            const bool forward = start[edge.from] > start[edge.to];
            const uint32_t tail = forward ? edge.from : edge.to;
            cross(s, 2 * tail + (start[tail] == SAFE),
                  (flip_arc){forward ? edge.to : edge.from, e});
        }
    }
}

size_t flip_roam_advance_arrival(flip_roam_reach *reach, const flip_roam_blocked *blocked,
                                 uint8_t *held) {
    search s = {.reach = reach, .blocked = *blocked, .marks = reach->marks};
    flip_radix_queue_restart(reach->queue);
    mark_start(&s, held);
    leave_start(&s, held);
    flood(&s);
    for (const flip_radix_entry *next; (next = flip_radix_queue_take(reach->queue));) {
        const flip_edge edge = reach->blue.edges[next->item / 2];
        const bool backward = next->item % 2;
        s.now = flip_rising_value(next->key);
        arrive(&s, 2 * (backward ? edge.to : edge.from) + 1, backward ? edge.from : edge.to);
        flood(&s);
    }
    reach->found = s.found;
    reach->steps += s.found + reach->queue->added;
    const size_t vertex_count = reach->blue.vertex_count;
    size_t count = 0;
    for (size_t v = 0; v < vertex_count; v++) {
        held[v] = s.marks[v] == SAFE;
        count += held[v];
    }
    return count;
}
