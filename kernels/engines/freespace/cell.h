/* One cell of the free-space diagram, and the rules for crossing it. In a cell x runs from 0 to 1
 * along an edge of Red, and y along an edge of Blue. The points nearer than the threshold form a
 * convex set, which is all that the rules use: flipped paths avoid it, classical ones stay in it.
 *
 * The rules are monotone in every span. So if rounding makes each span that of a slightly
 * different threshold, the answer still lies between those of the two extreme thresholds. */
#pragma once

#include "kernels/base/basics.h"

#include <math.h>
#include <stdbool.h>

/* The near part of an edge's line. Where it holds an end of the edge it must reach past 0 or 1,
 * by any amount; beyond that, what it says outside the edge does not matter. */
typedef struct flip_span {
    double low, high;
} flip_span;

#define FLIP_NO_SPAN ((flip_span){INFINITY, -INFINITY})

typedef struct flip_cell {
    flip_span bottom, top; /* in x: near to Blue's two vertices */
    flip_span left, right; /* in y: near to Red's two vertices */
    flip_span x, y;        /* the shadows: near to any point of the other edge */
} flip_cell;

/* The reached part of one side. Any value above 1 means that there is no such point. */
typedef struct flip_reach {
    double first; /* the lowest reached point */
    double last;  /* the lowest from which the side is free up to its end; classically, `first` */
} flip_reach;

#define FLIP_UNREACHED ((flip_reach){INFINITY, INFINITY})

static inline bool flip_is_reached(flip_reach side) {
    return side.first <= 1;
}

static inline bool flip_span_covers(flip_span span, double at) {
    return span.low < at && at < span.high;
}

static inline flip_span flip_span_hull(flip_span a, flip_span b) {
    return (flip_span){flip_min(a.low, b.low), flip_max(a.high, b.high)};
}

/* A flipped path that starts at a point of a side with this near part. */
static inline flip_reach flip_reach_from(flip_span side, double at) {
    if (flip_span_covers(side, at)) {
        return FLIP_UNREACHED;
    }
    return (flip_reach){at, side.high <= at || side.low >= 1 ? at : INFINITY};
}

/* The bottom of the diagram's first cell, given that its corner is free. */
static inline flip_reach flip_start_reach(const flip_cell *cell, bool classical) {
    return classical ? (flip_reach){0, 0} : flip_reach_from(cell->bottom, 0);
}

/* Where a flipped path first meets the right side, passing below or above the obstacle. */
typedef struct flip_passes {
    double below, above;
} flip_passes;

/* These four are written for the right side. For the top, swap left with bottom and x with y. */
static inline flip_passes flip_passes_right(flip_reach left, flip_reach bottom, flip_span x,
                                            flip_span y) {
    const double straight = left.first <= y.low ? left.first : INFINITY;
    const double climb_from = bottom.first <= flip_min(x.low, 1) ? 0 : left.last;
    return (flip_passes){.below = bottom.last <= 1 ? 0 : straight,
                         .above = flip_span_covers(y, 1) ? INFINITY : flip_max(climb_from, y.high)};
}

static inline flip_reach flip_flipped_right(flip_reach left, flip_reach bottom, flip_span x,
                                            flip_span y) {
    const flip_passes passes = flip_passes_right(left, bottom, x, y);
    const double first = flip_min(passes.below, passes.above);
    return (flip_reach){first, flip_span_covers(x, 1) ? passes.above : first};
}

/* Does the path to the right side's first, or last, point pass below the obstacle? */
static inline bool flip_passes_below(flip_passes passes, flip_span x, bool to_last) {
    return passes.below <= passes.above && !(to_last && flip_span_covers(x, 1));
}

static inline flip_reach flip_classical_right(flip_reach left, flip_reach bottom, flip_span right) {
    const double first = flip_max(flip_is_reached(bottom) ? 0 : left.first, right.low);
    return first <= right.high ? (flip_reach){first, first} : FLIP_UNREACHED;
}

/* Turns the reach of the left side into that of the right, and the bottom's into the top's. */
static inline void flip_cell_cross(const flip_cell *cell, bool classical, flip_reach *wall,
                                   flip_reach *floor) {
    const flip_reach left = *wall;
    const flip_reach bottom = *floor;
    if (classical) {
        *wall = flip_classical_right(left, bottom, cell->right);
        *floor = flip_classical_right(bottom, left, cell->top);
    } else {
        *wall = flip_flipped_right(left, bottom, cell->x, cell->y);
        *floor = flip_flipped_right(bottom, left, cell->y, cell->x);
    }
}
