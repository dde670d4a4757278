/* Squared distances between vertices and edges, and shadows, a row at a time. The compiler
 * vectorises the planar loops for each instruction set. */
#include "kernels/engines/diagram/metrics.h"
#include "kernels/geometry/shadow_lanes.h"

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

/* Lane i has edge first + i, or the last one. */
FLIP_INLINE vec_ray rays_of(const flip_track *track, size_t first, size_t last) {
    double fields[5][LANES];
    UNROLLED
    for (size_t lane = 0; lane < LANES; lane++) {
        const size_t edge = flip_min_size(first + lane, last);
        fields[0][lane] = track->points[2 * edge];
        fields[1][lane] = track->points[2 * edge + 1];
        fields[2][lane] = track->directions[2 * edge];
        fields[3][lane] = track->directions[2 * edge + 1];
        fields[4][lane] = track->lengths[edge];
    }
    return (vec_ray){vec_load(fields[0]), vec_load(fields[1]), vec_load(fields[2]),
                     vec_load(fields[3]), vec_load(fields[4])};
}

void FLIP_SIMD_NAME(flip_plane_shade)(flip_space *space, flip_row_part part, flip_cell *cells) {
    const flip_euclidean *plane = (const flip_euclidean *)space;
    const vec_ray blue = rays_of(&plane->blue, part.row, part.row);
    const double per_height = plane->blue.inverse_lengths[part.row];
    for (size_t column = part.first; column < part.end; column += LANES) {
        const vec_ray red = rays_of(&plane->red, column, part.end - 1);
        const vec_stretch x = vec_shadow(red, blue, part.threshold);
        const vec_stretch y = vec_shadow(blue, red, part.threshold);
        for (size_t lane = 0; lane < flip_min_size(LANES, part.end - column); lane++, cells++) {
            const double per_width = plane->red.inverse_lengths[column + lane];
            cells->x = (flip_span){x.from[lane] * per_width, x.to[lane] * per_width};
            cells->y = (flip_span){y.from[lane] * per_height, y.to[lane] * per_height};
        }
    }
}
