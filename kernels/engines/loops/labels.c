#include "kernels/engines/loops/labels.h"

/* Sleator and Tarjan's top-down splay: the root becomes a neighbour of the height. */
static inline flip_entry *splay(flip_entry *root, double height, uint64_t *steps) {
    flip_entry *lower = NULL;
    flip_entry *higher = NULL;
    flip_entry **lower_end = &lower;
    flip_entry **higher_end = &higher;
    for (;; ++*steps) {
        const bool down = height < root->from;
        flip_entry *next = down ? root->below : root->above;
        if (next && down == (height < next->from)) {
            *(down ? &root->below : &root->above) = down ? next->above : next->below;
            *(down ? &next->above : &next->below) = root;
            root = next;
            next = down ? root->below : root->above;
        }
        if (!next) {
            break;
        }
        if (down) {
            *higher_end = root;
            higher_end = &root->below;
        } else {
            *lower_end = root;
            lower_end = &root->above;
        }
        root = next;
    }
    *lower_end = root->below;
    *higher_end = root->above;
    root->below = lower;
    root->above = higher;
    return root;
}

static inline flip_entry *lowest_to_root(flip_entry *root, uint64_t *steps) {
    return root && root->below ? splay(root, -INFINITY, steps) : root;
}

/* Takes the entries up to the height out of `*rest`. The highest of them is their root. */
static inline flip_entry *split(flip_entry **rest, double height, uint64_t *steps) {
    flip_entry *root = *rest;
    if (root && (height < root->from ? root->below : root->above)) {
        root = *rest = splay(root, height, steps);
    }
    if (!root) {
        return NULL;
    }
    if (root->from <= height) {
        *rest = root->above;
        root->above = NULL;
        return root;
    }
    flip_entry *lower = root->below;
    root->below = NULL;
    return lower && lower->above ? splay(lower, INFINITY, steps) : lower;
}

const flip_entry *flip_labels_take_lowest(flip_labelled_wall *wall) {
    const flip_entry *lowest = lowest_to_root(wall->root, &wall->steps);
    wall->root = lowest ? lowest->above : NULL;
    return lowest;
}

/* The ceiling's reach is the engine's; only its labels are new. */
static flip_labelled_floor ceiling_of(const flip_labelled_wall *wall, const flip_entry *under,
                                      flip_labelled_floor floor, flip_span x, flip_span y) {
    flip_labelled_floor top = {.reach = flip_flipped_right(floor.reach, wall->reach, y, x)};
    const double round_right =
        under ? flip_min(under->label, wall->base + y.low) : floor.last_label;
    if (wall->reach.last < INFINITY) {
        top.first_label = flip_min(wall->last_label, wall->base + 1);
    } else {
        top.first_label = floor.reach.first <= x.low ? floor.first_label : round_right;
    }
    top.last_label = y.high > 1 ? round_right : top.first_label;
    return top;
}

void flip_labels_cross_obstacle(flip_labelled_wall *wall, flip_labelled_floor *floor, flip_span x,
                                flip_span y) {
    const flip_labelled_floor bottom = *floor;
    const double upper = wall->reach.last;
    flip_entry *over = wall->root;
    flip_entry *under = wall->reach.first <= y.low ? split(&over, y.low, &wall->steps) : NULL;
    *floor = ceiling_of(wall, under, bottom, x, y);

    /* Entries beside the obstacle are lost, but the best that can climb passes over it. */
    const bool open_above = y.high <= 1;
    double climber = open_above && bottom.reach.first <= x.low ? bottom.first_label : -INFINITY;
    if (!open_above || upper == INFINITY) {
        over = NULL;
    } else if (upper <= y.high) {
        const flip_entry *beside = split(&over, y.high, &wall->steps);
        climber = beside ? beside->label : under ? under->label : climber;
    } else {
        split(&over, nextafter(upper, 0), &wall->steps);
    }

    const bool parted = x.high > 1;
    const double best_under = under ? flip_min(under->label, wall->base + y.low) : -INFINITY;
    const double first_under = wall->reach.first;
    wall->root = lowest_to_root(over, &wall->steps);
    wall->reach.first = over ? wall->root->from : INFINITY;
    if (climber > (parted ? -INFINITY : best_under)) {
        flip_labels_prepend(wall, y.high, climber);
    }
    const double first_over = wall->reach.first;
    if (under) {
        under->label = best_under;
        under->above = wall->root;
        wall->last_label = wall->root ? wall->last_label : best_under;
        wall->root = under;
        wall->reach.first = first_under;
    }
    if (bottom.reach.last <= 1 && wall->reach.first > 0) {
        flip_labels_prepend(wall, 0, bottom.last_label);
    }
    wall->reach.last = parted ? first_over : wall->reach.first;
}
