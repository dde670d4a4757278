/* The paper's free-space surface, one row at a time. A row has a cell for each of Blue's edges,
 * glued along the sides that stand for Blue's vertices. A side has up to two free intervals, and a
 * cell is crossed below or above its obstacle. Dijkstra's search finds the lowest reached point of
 * every interval. Linear for each step of Red. */
#include "kernels/base/basics.h"
#include "kernels/engines/roam/reach.h"

#include <math.h>

/* Closed; empty if low > high. */
typedef struct span {
    double low, high;
} span;

/* Part 0 is below the obstacle, and part 1 reaches the top. With no obstacle, part 1 is all. */
static span free_part(flip_roam_intervals blocked, size_t item, unsigned part) {
    const double from = blocked.from[item];
    const double to = blocked.to[item];
    if (from >= to || from >= 1 || to <= 0) {
        return part ? (span){0, 1} : (span){1, 0};
    }
    return part ? (span){to, 1} : (span){0, from};
}

static span overlap(span a, span b) {
    return (span){flip_max(a.low, b.low), flip_min(a.high, b.high)};
}

static void reach_side(flip_roam_reach *reach, const flip_roam_blocked *blocked, uint32_t vertex,
                       span times) {
    for (unsigned part = 0; part < 2; part++) {
        const span entry = overlap(times, free_part(blocked->vertex, vertex, part));
        const uint32_t state = 2 * vertex + part;
        if (entry.low <= entry.high && entry.low < reach->earliest[state]) {
            reach->earliest[state] = entry.low;
            flip_radix_queue_add(reach->queue, flip_rising_key(entry.low), state);
        }
    }
}

static void cross_cells(flip_roam_reach *reach, const flip_roam_blocked *blocked, uint32_t state) {
    const uint32_t vertex = state / 2;
    const span waiting = {reach->earliest[state],
                          free_part(blocked->vertex, vertex, state % 2).high};
    for (size_t a = reach->adjacency.first[vertex]; a < reach->adjacency.first[vertex + 1]; a++) {
        const flip_arc arc = reach->adjacency.arcs[a];
        for (unsigned part = 0; part < 2; part++) {
            const span passage = overlap(waiting, free_part(blocked->edge, arc.edge, part));
            if (passage.low <= passage.high) {
                reach_side(reach, blocked, arc.to, passage);
            }
        }
    }
}

size_t flip_roam_advance_surface(flip_roam_reach *reach, const flip_roam_blocked *blocked,
                                 uint8_t *held) {
    flip_radix_queue_restart(reach->queue);
    for (uint32_t v = 0; v < reach->blue.vertex_count; v++) {
        reach->earliest[2 * v] = reach->earliest[2 * v + 1] = INFINITY;
        if (held[v]) {
            reach_side(reach, blocked, v, (span){0, 0});
        }
    }
    for (const flip_radix_entry *next; (next = flip_radix_queue_take(reach->queue));) {
        if (next->key == flip_rising_key(reach->earliest[next->item])) {
            cross_cells(reach, blocked, next->item);
        }
    }
    reach->steps += reach->queue->added;
    size_t count = 0;
    for (size_t v = 0; v < reach->blue.vertex_count; v++) {
        held[v] = reach->earliest[2 * v + 1] <= 1;
        count += held[v];
    }
    return count;
}
