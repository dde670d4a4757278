/* What the ring's check and its triangulation share: a line that sweeps from left to right. */
#pragma once

#include "kernels/geometry/polygon.h"

typedef struct flip_sweep_event {
    flip_point at;
    uint32_t vertex;
} flip_sweep_event;

/* The vertices in the order of flip_point_precedes. On failure pool->failed is set. */
flip_sweep_event *flip_sweep_events(flip_pool *pool, const flip_polygon *ring,
                                    uint64_t *comparisons);

/* An edge that the line crosses. Slots are counted from 1, and 0 is none. */
typedef struct flip_sweep_slot {
    uint32_t left, right; /* the edge's vertices; the caller may pass the slot on to another edge */
    uint32_t below, above;
    uint32_t parent, children[2];
} flip_sweep_slot;

/* The crossed edges from the bottom up, as a splay tree: O(log n) a call, amortised. */
typedef struct flip_sweep_line {
    const flip_point *points;
    flip_sweep_slot *slots;
    uint32_t root, used, spare;
    uint64_t comparisons;
} flip_sweep_line;

/* On failure pool->failed is set. */
flip_sweep_line flip_sweep_line_take(flip_pool *pool, const flip_polygon *ring);

/* The highest edge that passes below or through the point. */
uint32_t flip_sweep_line_find(flip_sweep_line *line, flip_point point);

/* Puts an edge just above the slot `below`, and gives its slot. */
uint32_t flip_sweep_line_insert(flip_sweep_line *line, uint32_t below, uint32_t left,
                                uint32_t right);
void flip_sweep_line_remove(flip_sweep_line *line, uint32_t slot);
