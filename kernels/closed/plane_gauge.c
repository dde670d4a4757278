/* The engine's Euclidean metric as a gauge. */
#include "kernels/closed/gauges.h"

typedef struct plane_gauge {
    flip_gauge gauge;
    flip_euclidean metric;
} plane_gauge;

static double corner(flip_gauge *gauge, size_t red, size_t blue) {
    const flip_euclidean *plane = &gauge->arena->plane;
    return sqrt(flip_squared_gap(flip_track_point(&plane->red, red),
                                 flip_track_point(&plane->blue, blue), plane->red.dimension));
}

flip_gauge *flip_plane_gauge_make(flip_pool *pool, const flip_arena *arena) {
    plane_gauge *made = FLIP_TAKE(pool, plane_gauge, 1);
    if (!made) {
        return NULL;
    }
    made->metric = arena->plane;
    made->gauge = (flip_gauge){.space = &made->metric.space,
                               .arena = arena,
                               .squared = true,
                               .corner = corner,
                               .shade = arena->plane.space.describe,
                               .floors = FLIP_SIMD_PICK(flip_plane_floors),
                               .walls = FLIP_SIMD_PICK(flip_plane_walls)};
    return &made->gauge;
}
