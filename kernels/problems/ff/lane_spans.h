/* The spans of euclidean.c for a vector of cells, for *_simd.c files. They are lengths along an
 * edge, not yet shares of it. An empty disc span is NaN, which the hull and the rules drop. */
#pragma once

#include "kernels/base/simd.h"
#include "kernels/problems/ff/simd.h"

/* Instrumenting every inlined copy of these functions would take a minute for each build. */
#ifdef __SANITIZE_ADDRESS__
#undef FLIP_INLINE
#define FLIP_INLINE static inline
#endif

typedef struct vec_span {
    vec low, high;
} vec_span;

/* An edge in each lane. All but the first two members should be constants where this is made. */
typedef struct vec_edges {
    const double *fields;
    ptrdiff_t stride;
    size_t dimension;
    ptrdiff_t onward; /* from a vertex's entry to the next one's */
    bool alike;       /* every lane has the same edge */
} vec_edges;

FLIP_INLINE vec edges_field(vec_edges edges, size_t field) {
    const double *at = edges.fields + (ptrdiff_t)field * edges.stride;
    return edges.alike ? vec_splat(*at) : vec_load(at);
}

FLIP_INLINE vec edges_direction(vec_edges edges, size_t axis) {
    return edges_field(edges, 3 + 2 * axis);
}

FLIP_INLINE vec_edges edges_next(vec_edges edges) {
    edges.fields += edges.onward;
    return edges;
}

/* From the start of `from` to the start of `to`. */
FLIP_INLINE vec edges_offset(vec_edges from, vec_edges to, size_t axis) {
    return edges_field(to, 2 + 2 * axis) - edges_field(from, 2 + 2 * axis);
}

FLIP_INLINE vec_span vec_span_as_shares(vec_span span, vec_edges edges) {
    return (vec_span){span.low * edges_field(edges, 1), span.high * edges_field(edges, 1)};
}

FLIP_INLINE vec_span vec_span_between(vec a, vec b) {
    return (vec_span){vec_min(a, b), vec_max(a, b)};
}

/* Only `disc` may be NaN. */
FLIP_INLINE vec_span vec_span_hull(vec_span disc, vec_span rest) {
    return (vec_span){vec_min(disc.low, rest.low), vec_max(disc.high, rest.high)};
}

/* Where the start of `other` projects on the edge's line. */
FLIP_INLINE vec vec_foot(vec_edges edge, vec_edges other) {
    vec along = edges_offset(edge, other, 0) * edges_direction(edge, 0);
    for (size_t axis = 1; axis < edge.dimension; axis++) {
        along += edges_offset(edge, other, axis) * edges_direction(edge, axis);
    }
    return along;
}

/* In the plane: how far the start of `other` lies to the edge's left. */
FLIP_INLINE vec vec_height(vec_edges edge, vec_edges other) {
    return edges_direction(edge, 0) * edges_offset(edge, other, 1) -
           edges_direction(edge, 1) * edges_offset(edge, other, 0);
}

/* The part of the edge's line that is near to the start of `other`. */
FLIP_INLINE vec_span vec_disc_span(vec_edges edge, vec_edges other, vec threshold) {
    const vec along = vec_foot(edge, other);
    vec room = threshold * threshold;
    if (edge.dimension == 2) {
        room -= vec_height(edge, other) * vec_height(edge, other);
    } else {
        for (size_t axis = 0; axis < edge.dimension; axis++) {
            const vec rise = edges_offset(edge, other, axis) - along * edges_direction(edge, axis);
            room -= rise * rise;
        }
    }
    const vec half = vec_sqrt(room);
    return (vec_span){along - half, along + half};
}

typedef struct vec_strips {
    vec_span on_red, on_blue;
} vec_strips;

FLIP_INLINE vec_strips vec_strips_in_plane(vec_edges red, vec_edges blue, vec threshold) {
    const vec cosecant = 1 / (edges_direction(red, 0) * edges_direction(blue, 1) -
                              edges_direction(red, 1) * edges_direction(blue, 0) + FLIP_NUDGE);
    const vec red_height = vec_height(blue, red);
    const vec blue_depth = -vec_height(red, blue);
    return (vec_strips){
        vec_span_between((red_height - threshold) * cosecant, (red_height + threshold) * cosecant),
        vec_span_between((blue_depth - threshold) * cosecant, (blue_depth + threshold) * cosecant)};
}

FLIP_INLINE vec_strips vec_strips_in_space(vec_edges red, vec_edges blue, vec threshold,
                                           vec cosine) {
    const vec foot = vec_foot(red, blue);
    vec squared_sine = vec_splat(FLIP_NUDGE * FLIP_NUDGE);
    vec approach = {0};
    for (size_t axis = 0; axis < red.dimension; axis++) {
        const vec slant = edges_direction(blue, axis) - cosine * edges_direction(red, axis);
        squared_sine += slant * slant;
        approach += slant * (foot * edges_direction(red, axis) - edges_offset(red, blue, axis));
    }
    const vec blue_nearest = approach / squared_sine;
    vec room = threshold * threshold;
    for (size_t axis = 0; axis < red.dimension; axis++) {
        const vec slant = edges_direction(blue, axis) - cosine * edges_direction(red, axis);
        const vec gap = foot * edges_direction(red, axis) - edges_offset(red, blue, axis) -
                        blue_nearest * slant;
        room -= gap * gap;
    }
    const vec half = vec_sqrt(room / squared_sine);
    const vec red_nearest = blue_nearest * cosine + foot;
    return (vec_strips){{red_nearest - half, red_nearest + half},
                        {blue_nearest - half, blue_nearest + half}};
}

FLIP_INLINE vec_span vec_clip(vec_span strip, vec other_foot, vec_edges other, vec secant) {
    const vec_span slab =
        vec_span_between(-other_foot * secant, (edges_field(other, 0) - other_foot) * secant);
    const vec low = vec_max(slab.low, strip.low);
    const vec high = vec_min(slab.high, strip.high);
    return (vec_span){vec_select(low < high, low, vec_splat(INFINITY)),
                      vec_select(low < high, high, vec_splat(-INFINITY))};
}

/* The part of each line that is near to the inside of the other edge. Never NaN. */
FLIP_INLINE vec_strips vec_clipped_strips(vec_edges red, vec_edges blue, vec threshold) {
    vec cosine = edges_direction(red, 0) * edges_direction(blue, 0);
    for (size_t axis = 1; axis < red.dimension; axis++) {
        cosine += edges_direction(red, axis) * edges_direction(blue, axis);
    }
    const vec_strips whole = red.dimension == 2 ? vec_strips_in_plane(red, blue, threshold)
                                                : vec_strips_in_space(red, blue, threshold, cosine);
    const vec secant = 1 / (cosine + FLIP_NUDGE);
    return (vec_strips){vec_clip(whole.on_red, vec_foot(blue, red), blue, secant),
                        vec_clip(whole.on_blue, vec_foot(red, blue), red, secant)};
}
