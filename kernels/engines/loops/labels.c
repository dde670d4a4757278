#include "kernels/engines/loops/labels.h"

#include <string.h>

/* The first entry above the height. */
static flip_entry *first_above(flip_entry *first, const flip_entry *end, double height) {
    for (size_t count = (size_t)(end - first); count > 0; count /= 2) {
        first += first[count / 2].from <= height ? (count + 1) / 2 : 0;
    }
    return first;
}

/* The ceiling's reach is the engine's; only its labels are new. */
static flip_labelled_floor ceiling_of(const flip_labelled_wall *wall, const flip_entry *under_end,
                                      flip_labelled_floor floor, flip_span x, flip_span y) {
    const flip_reach left = {wall->first < wall->end ? wall->first->from : INFINITY,
                             wall->upper < wall->end ? wall->upper->from : INFINITY};
    flip_labelled_floor top = {.reach = flip_flipped_right(floor.reach, left, y, x)};
    const double round_right = wall->first < under_end
                                   ? flip_min(under_end[-1].label, wall->base + y.low)
                                   : floor.last_label;
    if (wall->upper < wall->end) {
        top.first_label = flip_min(wall->end[-1].label, wall->base + 1);
    } else {
        top.first_label = floor.reach.first <= x.low ? floor.first_label : round_right;
    }
    top.last_label = y.high > 1 ? round_right : top.first_label;
    return top;
}

/* Makes the entries from `from` to `to` exactly `size` many, by shifting the shorter rest.
 * Returns where they now begin. */
static flip_entry *resize(flip_labelled_wall *wall, flip_entry *from, flip_entry *to, bool size) {
    const ptrdiff_t growth = size - (to - from);
    const size_t before = (size_t)(from - wall->first);
    const size_t after = (size_t)(wall->end - to);
    const size_t shifted = growth ? flip_min_size(before, after) : 0;
    wall->moves += shifted;
    if (before < after) {
        if (shifted) {
            memmove(wall->first - growth, wall->first, shifted * sizeof *from);
        }
        wall->first -= growth;
        return from - growth;
    }
    if (shifted) {
        memmove(to + growth, to, shifted * sizeof *from);
    }
    wall->end += growth;
    return from;
}

void flip_labels_cross_obstacle(flip_labelled_wall *wall, flip_labelled_floor *floor, flip_span x,
                                flip_span y) {
    const flip_labelled_floor bottom = *floor;
    flip_entry *under_end = first_above(wall->first, wall->end, y.low);
    *floor = ceiling_of(wall, under_end, bottom, x, y);

    /* Entries beside the obstacle are lost, but the best that can climb passes over it. */
    const bool open_above = y.high <= 1;
    flip_entry *over = open_above ? first_above(under_end, wall->end, y.high) : wall->end;
    flip_entry climber = {y.high, -INFINITY};
    if (open_above && wall->upper < over) {
        climber.label = over[-1].label;
    } else if (open_above && bottom.reach.first <= x.low) {
        climber.label = bottom.first_label;
    }
    over = wall->upper > over ? wall->upper : over;

    double best_under = -INFINITY;
    if (wall->first < under_end) {
        best_under = under_end[-1].label = flip_min(under_end[-1].label, wall->base + y.low);
    }
    const bool parted = x.high > 1;
    const bool climbs = climber.label > (parted ? -INFINITY : best_under);
    flip_entry *slot = resize(wall, under_end, over, climbs);
    if (climbs) {
        *slot = climber;
    }
    if (bottom.reach.last <= 1 && (wall->first == slot || wall->first->from > 0)) {
        *--wall->first = (flip_entry){0, bottom.last_label};
    }
    wall->upper = parted ? slot : wall->first;
}
