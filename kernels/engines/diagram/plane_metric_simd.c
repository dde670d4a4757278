/* Squared distances between vertices and edges, a row at a time. The compiler vectorises the
 * planar loops for each instruction set. */
#include "kernels/base/simd.h"
#include "kernels/engines/diagram/metrics.h"

FLIP_INLINE double squared_distance(const flip_track *track, size_t edge, const double *point) {
    return flip_segment_squared_distance(flip_track_point(track, edge),
                                         flip_track_direction(track, edge), track->lengths[edge],
                                         point, track->dimension);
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

void FLIP_SIMD_NAME(flip_plane_floors)(flip_diagram_metric *metric, size_t blue,
                                       double *distances) {
    measure_row(&metric->diagram->plane, false, blue, distances);
}

void FLIP_SIMD_NAME(flip_plane_walls)(flip_diagram_metric *metric, size_t blue, double *distances) {
    measure_row(&metric->diagram->plane, true, blue, distances);
}
