/* A merge sort that starts from the ring's monotone chains, and a splay tree of edges. */
#include "kernels/geometry/sweep_line.h"

#include <string.h>

/* Writes each monotone chain in ascending order, and where it begins. Gives their number. */
static size_t list_chains(const flip_polygon *ring, flip_sweep_event *events, uint32_t *begins) {
    const flip_point *points = ring->points;
    size_t chains = 0;
    for (uint32_t begin = 0, end = 0; begin < ring->count; begin = end) {
        end = begin + 1;
        const bool falls = end < ring->count && flip_point_precedes(points[end], points[begin]);
        while (end < ring->count && flip_point_precedes(points[end], points[end - 1]) == falls) {
            end++;
        }
        for (uint32_t i = begin; i < end; i++) {
            events[falls ? begin + end - 1 - i : i] = (flip_sweep_event){points[i], i};
        }
        begins[chains++] = begin;
    }
    begins[chains] = ring->count;
    return chains;
}

static size_t merge(const flip_sweep_event *first, const flip_sweep_event *second,
                    const flip_sweep_event *end, flip_sweep_event *out) {
    const flip_sweep_event *middle = second;
    size_t count = 0;
    while (first < middle && second < end) {
        out[count++] = flip_point_precedes(second->at, first->at) ? *second++ : *first++;
    }
    const flip_sweep_event *rest = first < middle ? first : second;
    memcpy(out + count, rest, (size_t)((first < middle ? middle : end) - rest) * sizeof *out);
    return count;
}

flip_sweep_event *flip_sweep_events(flip_pool *pool, const flip_polygon *ring,
                                    uint64_t *comparisons) {
    flip_sweep_event *events = FLIP_TAKE(pool, flip_sweep_event, ring->count);
    flip_sweep_event *merged = FLIP_TAKE(pool, flip_sweep_event, ring->count);
    uint32_t *begins = FLIP_TAKE(pool, uint32_t, ring->count + 2);
    if (pool->failed) {
        return NULL;
    }
    for (size_t chains = list_chains(ring, events, begins); chains > 1; chains = (chains + 1) / 2) {
        begins[chains + 1] = ring->count;
        for (size_t i = 0; i < chains; i += 2) {
            *comparisons += merge(events + begins[i], events + begins[i + 1],
                                  events + begins[i + 2], merged + begins[i]);
            begins[i / 2] = begins[i];
        }
        begins[(chains + 1) / 2] = ring->count;
        flip_sweep_event *sorted = merged;
        merged = events;
        events = sorted;
    }
    flip_pool_return(pool, merged);
    flip_pool_return(pool, begins);
    return events;
}

flip_sweep_line flip_sweep_line_take(flip_pool *pool, const flip_polygon *ring) {
    flip_sweep_slot *slots = FLIP_TAKE(pool, flip_sweep_slot, ring->count + 1);
    if (slots) {
        slots[0] = (flip_sweep_slot){0};
    }
    return (flip_sweep_line){.points = ring->points, .slots = slots};
}

/* Slot 0 absorbs the writes that concern no slot. Its `above` is the lowest edge. */
static void adopt(flip_sweep_slot *slots, uint32_t parent, bool side, uint32_t child) {
    slots[parent].children[side] = child;
    slots[child].parent = parent;
}

static bool side_of(const flip_sweep_slot *slots, uint32_t slot) {
    return slots[slots[slot].parent].children[1] == slot;
}

static void rotate_up(flip_sweep_slot *slots, uint32_t slot) {
    const uint32_t parent = slots[slot].parent;
    const bool side = side_of(slots, slot);
    adopt(slots, slots[parent].parent, side_of(slots, parent), slot);
    adopt(slots, parent, side, slots[slot].children[!side]);
    adopt(slots, slot, !side, parent);
}

static void splay(flip_sweep_line *line, uint32_t slot) {
    flip_sweep_slot *slots = line->slots;
    while (slots[slot].parent) {
        const uint32_t parent = slots[slot].parent;
        if (slots[parent].parent) {
            rotate_up(slots, side_of(slots, slot) == side_of(slots, parent) ? parent : slot);
        }
        rotate_up(slots, slot);
    }
    line->root = slot;
}

uint32_t flip_sweep_line_find(flip_sweep_line *line, flip_point point) {
    uint32_t found = 0;
    uint32_t last = 0;
    for (uint32_t slot = line->root; slot; line->comparisons++) {
        const flip_sweep_slot *edge = &line->slots[slot];
        const bool above =
            flip_orient(line->points[edge->left], line->points[edge->right], point) >= 0;
        found = above ? slot : found;
        last = slot;
        slot = edge->children[above];
    }
    if (last) {
        splay(line, last);
    }
    return found;
}

uint32_t flip_sweep_line_insert(flip_sweep_line *line, uint32_t below, uint32_t left,
                                uint32_t right) {
    flip_sweep_slot *slots = line->slots;
    const uint32_t slot = line->spare ? line->spare : ++line->used;
    line->spare = line->spare ? slots[slot].above : 0;
    slots[slot] = (flip_sweep_slot){left, right, .below = below, .above = slots[below].above};
    slots[slots[below].above].below = slot;
    slots[below].above = slot;
    uint32_t higher = line->root;
    if (below) {
        splay(line, below);
        higher = slots[below].children[1];
        slots[below].children[1] = 0;
    }
    adopt(slots, slot, false, below);
    adopt(slots, slot, true, higher);
    line->root = slot;
    return slot;
}

void flip_sweep_line_remove(flip_sweep_line *line, uint32_t slot) {
    flip_sweep_slot *slots = line->slots;
    splay(line, slot);
    const flip_sweep_slot gone = slots[slot];
    slots[gone.below].above = gone.above;
    slots[gone.above].below = gone.below;
    slots[gone.children[0]].parent = 0;
    slots[gone.children[1]].parent = 0;
    line->root = gone.children[1];
    if (gone.below) {
        splay(line, gone.below);
        adopt(slots, gone.below, true, gone.children[1]);
    }
    slots[slot].above = line->spare;
    line->spare = slot;
}
