/* The flipped cell rule of kernels/engines/freespace/cell.h, extended to say for each reached point
 * the highest start that reaches it. Starts are numbered up the left edge of the diagram, and down
 * along its bottom, so a path from the left is always the better one.
 *
 * Along a free stretch of a floor the label is constant. Up a wall it rises, so a wall keeps a
 * list. A start on the left edge is labelled with its height, so a label above a point's own
 * height stands for that height: the path has not climbed yet. */
#pragma once

#include "kernels/engines/diagram/workers.h"

/* Paths meet the wall at `from`, and may climb it while it is free. */
typedef struct flip_entry {
    double from, label;
    struct flip_entry *below, *above;
} flip_entry;

/* Height and label both rise along the list. An obstacle may split it anywhere, so it is a splay
 * tree, in which a cell costs O(log n), amortised. A cell adds at most two entries. */
typedef struct flip_labelled_wall {
    flip_entry *root;  /* NULL if no path meets the wall */
    flip_entry *spare; /* room for new entries */
    flip_reach
        reach; /* the heights of the first entry, and of the first that can climb to the top */
    double last_label;
    double base;    /* the label that a start at the wall's foot would have */
    uint64_t steps; /* in the tree, so far */
} flip_labelled_wall;

static inline flip_labelled_wall flip_empty_wall(flip_entry *room, double base) {
    return (flip_labelled_wall){.spare = room, .reach = FLIP_UNREACHED, .base = base};
}

/* Adds an entry below all others. */
FLIP_INLINE void flip_labels_prepend(flip_labelled_wall *wall, double from, double label) {
    *wall->spare = (flip_entry){from, label, NULL, wall->root};
    wall->last_label = wall->root ? wall->last_label : label;
    wall->root = wall->spare++;
    wall->reach.first = from;
}

/* Takes the lowest entry out; NULL if there is none. Nothing can cross the wall afterwards. */
const flip_entry *flip_labels_take_lowest(flip_labelled_wall *wall);

typedef struct flip_labelled_floor {
    flip_reach reach;
    double first_label, last_label;
} flip_labelled_floor;

#define FLIP_UNLABELLED ((flip_labelled_floor){.reach = FLIP_UNREACHED})

void flip_labels_cross_obstacle(flip_labelled_wall *wall, flip_labelled_floor *floor, flip_span x,
                                flip_span y);

/* Turns the left wall into the right one, and the floor into the ceiling. */
FLIP_INLINE void flip_labels_cross(flip_labelled_wall *wall, flip_labelled_floor *floor,
                                   flip_run_kind kind, flip_span x, flip_span y) {
    const bool from_left = wall->root;
    if (kind == FLIP_FREE_RUN) {
        if (flip_is_reached(floor->reach) && wall->reach.first > 0) {
            flip_labels_prepend(wall, 0, floor->first_label);
        }
        if (from_left) {
            const double label = flip_min(wall->last_label, wall->base + 1);
            *floor = (flip_labelled_floor){{0, 0}, label, label};
        } else {
            floor->reach.last = floor->reach.first;
            floor->last_label = floor->first_label;
        }
        wall->reach.last = wall->reach.first;
    } else if (from_left || flip_is_reached(floor->reach)) {
        flip_labelled_wall spilled = *wall; /* lets the caller's copy stay in registers */
        flip_labels_cross_obstacle(&spilled, floor, x, y);
        *wall = spilled;
    }
}
