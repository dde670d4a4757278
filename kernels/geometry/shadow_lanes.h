/* The part of a line in the plane that is nearer than a radius to a point or a segment, for a
 * vector of them at a time. It is found along and across the line, so each of its ends is a point
 * whose distance is the radius to within rounding, however flat the angle. For *_simd.c files. */
#pragma once

#include "kernels/base/simd.h"

/* From (x, y) for `length` along the unit vector (dx, dy). */
typedef struct vec_ray {
    vec x, y, dx, dy, length;
} vec_ray;

typedef struct vec_place {
    vec along, across;
} vec_place;

/* Lengths from the ray's start. */
typedef struct vec_stretch {
    vec from, to;
} vec_stretch;

FLIP_INLINE vec_stretch vec_no_stretch(void) {
    return (vec_stretch){vec_splat(INFINITY), vec_splat(-INFINITY)};
}

FLIP_INLINE vec_place vec_turn_to(vec_ray ray, vec x, vec y) {
    return (vec_place){x * ray.dx + y * ray.dy, y * ray.dx - x * ray.dy};
}

FLIP_INLINE vec_place vec_place_on(vec_ray ray, vec x, vec y) {
    return vec_turn_to(ray, x - ray.x, y - ray.y);
}

/* A disc that misses the line gives NaN, which the minimum and the maximum pass over. */
FLIP_INLINE vec_stretch vec_add_disc(vec_stretch so_far, vec_place centre, double radius) {
    const vec half = vec_sqrt((radius - centre.across) * (radius + centre.across));
    return (vec_stretch){vec_min(centre.along - half, so_far.from),
                         vec_max(centre.along + half, so_far.to)};
}

/* Where the line meets one long side of the strip round a segment. */
FLIP_INLINE vec_stretch vec_add_side(vec_stretch so_far, vec_place start, vec_place unit, vec slope,
                                     vec length, double offset) {
    const vec run = (start.across + offset * unit.along) * slope;
    const vec meeting = start.along - offset * unit.across + run * unit.along;
    const vec met = (vec)((vec_mask)meeting | ~((run >= 0) & (run <= length))); /* or NaN */
    return (vec_stretch){vec_min(met, so_far.from), vec_max(met, so_far.to)};
}

FLIP_INLINE vec_stretch vec_shadow(vec_ray line, vec_ray segment, double radius) {
    const vec_place start = vec_place_on(line, segment.x, segment.y);
    const vec_place unit = vec_turn_to(line, segment.dx, segment.dy);
    const vec length = segment.length;
    const vec_place end = {start.along + length * unit.along, start.across + length * unit.across};
    const vec slope = -1 / unit.across;
    const vec_stretch discs =
        vec_add_disc(vec_add_disc(vec_no_stretch(), start, radius), end, radius);
    return vec_add_side(vec_add_side(discs, start, unit, slope, length, radius), start, unit, slope,
                        length, -radius);
}
