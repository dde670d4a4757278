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
} flip_entry;

/* Both fields rise along the list. A cell adds at most one entry at each end. */
typedef struct flip_labelled_wall {
    flip_entry *first, *end;
    flip_entry *upper; /* from here on the wall is free up to its top */
    double base;       /* the label that a start at the wall's foot would have */
    uint64_t moves;    /* entries shifted so far */
} flip_labelled_wall;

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
    const bool from_left = wall->first < wall->end;
    if (kind == FLIP_FREE_RUN) {
        if (flip_is_reached(floor->reach) && (!from_left || wall->first->from > 0)) {
            *--wall->first = (flip_entry){0, floor->first_label};
        }
        if (from_left) {
            const double label = flip_min(wall->end[-1].label, wall->base + 1);
            *floor = (flip_labelled_floor){{0, 0}, label, label};
        } else {
            floor->reach.last = floor->reach.first;
            floor->last_label = floor->first_label;
        }
        wall->upper = wall->first;
    } else if (from_left || flip_is_reached(floor->reach)) {
        flip_labelled_wall spilled = *wall; /* lets the caller's copy stay in registers */
        flip_labels_cross_obstacle(&spilled, floor, x, y);
        *wall = spilled;
    }
}
