/* Squared distances between vertices and edges, a row at a time. The compiler vectorises the
 * planar loops for each instruction set. */
#include "kernels/base/simd.h"
#include "kernels/closed/gauges.h"

FLIP_INLINE double squared_distance(const flip_track *track, size_t edge, const double *point) {
    const flip_foot foot = flip_track_foot(track, edge, point);
    const double beyond = flip_max(-foot.along, foot.along - track->lengths[edge]);
    const double overhang = (beyond + fabs(beyond)) / 2;
    return foot.squared_height + overhang * overhang;
}

/* `dimension` is a constant at the planar call. */
FLIP_INLINE void measure(const flip_euclidean *plane, size_t dimension, bool walls, size_t index,
                         double *restrict distances) {
    flip_track red = plane->red;
    flip_track blue = plane->blue;
    red.dimension = blue.dimension = dimension;
    for (size_t i = 0; i < red.edge_count + walls; i++) {
        distances[i] = walls ? squared_distance(&blue, index, flip_track_point(&red, i))
                             : squared_distance(&red, i, flip_track_point(&blue, index));
    }
}

FLIP_INLINE void measure_row(const flip_euclidean *plane, bool walls, size_t index,
                             double *distances) {
    if (plane->red.dimension == 2) {
        measure(plane, 2, walls, index, distances);
    } else {
        measure(plane, plane->red.dimension, walls, index, distances);
    }
}

void FLIP_SIMD_NAME(flip_plane_floors)(flip_gauge *gauge, size_t blue, double *distances) {
    measure_row(&gauge->arena->plane, false, blue, distances);
}

void FLIP_SIMD_NAME(flip_plane_walls)(flip_gauge *gauge, size_t blue, double *distances) {
    measure_row(&gauge->arena->plane, true, blue, distances);
}
