/* Small slanted polygons with an extent of about 1, and points and paths in them, by brute force.
 * Shares no algorithm with the library, so the tests' oracle stands on it too. */
#pragma once

#include "kernels/base/random.h"
#include "kernels/geometry/plane.h"

enum { SMALL_RING_MOST_VERTICES = 48 };

typedef struct small_ring {
    const flip_point *points;
    size_t count;
} small_ring;

/* In general position, or on a coarse lattice; either way round. Gives the number of points. */
size_t small_ring_draw(flip_random *random, bool coarse, flip_point *points);

/* For lattice points, on which the arithmetic is exact. */
bool small_ring_is_simple(const flip_point *points, size_t count);

bool small_ring_holds(small_ring ring, flip_point point);
bool small_ring_sees(small_ring ring, flip_point a, flip_point b);

/* A vertex, a point on a wall or between two vertices, or any point inside. */
flip_point small_ring_point(small_ring ring, flip_random *random);

/* Each point sees the next, and may repeat it. */
void small_ring_path(small_ring ring, flip_random *random, flip_point *path, size_t count);
