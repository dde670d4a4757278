/* For strips_simd.c: which pair of vertices each lane of a strip has, and their squared distance.
 */
#pragma once

#include "kernels/problems/dff/strips.h"
#include "kernels/problems/dff/sums.h"

enum {
    GROUPS = LANES == 8 ? 4 : 2,
    DEPTH = LANES == 8 ? 1 : 4,
    STACKS = GROUPS * LANES,
    HEIGHT = STACKS * DEPTH, /* divides FLIP_STRIP_ROWS */
    LAG = STACKS - 1,        /* of the last stack behind the first, in columns */
};

/* Only 32 registers have room for a strip's vertices too. */
enum { SPECIALISED_AXES = 3, HELD_AXES = LANES == 8 ? SPECIALISED_AXES : 0 };

FLIP_INLINE size_t row_of(size_t group, size_t level, size_t lane) {
    return (lane * GROUPS + group) * DEPTH + level;
}

/* A group's lanes are GROUPS columns apart, so an axis of Blue is dealt into as many piles. */
FLIP_INLINE size_t dealt(size_t place, size_t stride) {
    return place % GROUPS * (stride / GROUPS) + place / GROUPS;
}

/* A strip's vertices. The first axes are held as values, and the others loaded in every step. */
typedef struct sources {
    vec held_red[SPECIALISED_AXES][GROUPS][DEPTH], held_blue[SPECIALISED_AXES][GROUPS];
    const double *red, *blue[GROUPS];
    size_t blue_stride;
} sources;

FLIP_INLINE vec load_red(const sources *from, size_t axis, size_t group, size_t level) {
    return vec_load(from->red + axis * HEIGHT + (group * DEPTH + level) * LANES);
}

FLIP_INLINE vec load_blue(const sources *from, size_t axis, size_t group) {
    return vec_load(from->blue[group] + axis * from->blue_stride);
}

FLIP_INLINE size_t held_axes(size_t dimension) {
    return flip_min_size(dimension, HELD_AXES);
}

/* One step before the first stack comes to `column`. */
FLIP_INLINE sources sources_before(const flip_strips *strips, size_t dimension, size_t row,
                                   size_t column) {
    sources from = {.red = strips->red + row * dimension, .blue_stride = strips->blue_stride};
    UNROLLED
    for (size_t group = 0; group < GROUPS; group++) {
        from.blue[group] =
            strips->blue + dealt(LAG + strips->columns - column + group, from.blue_stride);
        UNROLLED
        for (size_t axis = 0; axis < held_axes(dimension); axis++) {
            if (group + 1 < GROUPS) { /* the last group's columns go to no other */
                from.held_blue[axis][group] = load_blue(&from, axis, group);
            }
            UNROLLED
            for (size_t level = 0; level < DEPTH; level++) {
                from.held_red[axis][group][level] = load_red(&from, axis, group, level);
            }
        }
    }
    return from;
}

/* Each group takes over the columns of the one before it. */
FLIP_INLINE void advance(sources *from, size_t dimension) {
    const double *first = from->blue[GROUPS - 1] - 1;
    UNROLLED
    for (size_t group = GROUPS - 1; group > 0; group--) {
        from->blue[group] = from->blue[group - 1];
    }
    from->blue[0] = first;
    UNROLLED
    for (size_t axis = 0; axis < held_axes(dimension); axis++) {
        UNROLLED
        for (size_t group = GROUPS - 1; group > 0; group--) {
            from->held_blue[axis][group] = from->held_blue[axis][group - 1];
        }
        from->held_blue[axis][0] = load_blue(from, axis, 0);
    }
}

/* The squared distances of one register. Beside the recurrence's three comparisons, the ports are
 * level if the first difference goes to the multipliers too. */
FLIP_INLINE vec squares(const sources *from, size_t dimension, size_t group, size_t level,
                        bool in_recurrence) {
    vec sum = {0};
    UNROLLED
    for (size_t axis = 0; axis < flip_min_size(dimension, SPECIALISED_AXES); axis++) {
        const bool held = axis < held_axes(dimension);
        const vec red =
            held ? from->held_red[axis][group][level] : load_red(from, axis, group, level);
        const vec blue = held ? from->held_blue[axis][group] : load_blue(from, axis, group);
        const vec difference =
            axis == 0 && in_recurrence ? add_on_multiplier(blue, -1, red) : blue - red;
        const vec square = difference * difference;
        sum = axis == 0 ? square : axis == 1 ? add_on_multiplier(square, 1, sum) : sum + square;
    }
    for (size_t axis = SPECIALISED_AXES; axis < dimension; axis++) {
        const vec difference = load_blue(from, axis, group) - load_red(from, axis, group, level);
        sum += difference * difference;
    }
    return sum;
}
