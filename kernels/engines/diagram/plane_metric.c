/* The engine's Euclidean metric as a metric. */
#include "kernels/engines/diagram/metrics.h"

typedef struct plane_metric {
    flip_diagram_metric metric;
    flip_euclidean plane;
} plane_metric;

static double corner(flip_diagram_metric *metric, size_t red, size_t blue) {
    const flip_euclidean *plane = &metric->diagram->plane;
    return sqrt(flip_squared_gap(flip_track_point(&plane->red, red),
                                 flip_track_point(&plane->blue, blue), plane->red.dimension));
}

flip_diagram_metric *flip_plane_metric_make(flip_pool *pool, const flip_diagram *diagram) {
    plane_metric *made = FLIP_TAKE(pool, plane_metric, 1);
    if (!made) {
        return NULL;
    }
    made->plane = diagram->plane;
    made->metric = (flip_diagram_metric){.space = &made->plane.space,
                                         .diagram = diagram,
                                         .squared = true,
                                         .corner = corner,
                                         .shade = diagram->plane.red.dimension == 2
                                                      ? FLIP_SIMD_PICK(flip_plane_shade)
                                                      : diagram->plane.space.describe,
                                         .floors = FLIP_SIMD_PICK(flip_plane_floors),
                                         .walls = FLIP_SIMD_PICK(flip_plane_walls)};
    return &made->metric;
}
