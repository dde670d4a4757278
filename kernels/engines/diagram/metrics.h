/* The metrics of a diagram. On failure each maker sets pool->failed. */
#pragma once

#include "kernels/base/isa.h"
#include "kernels/engines/diagram/diagram.h"
#include "kernels/geometry/sight.h"

flip_diagram_metric *flip_plane_metric_make(flip_pool *pool, const flip_diagram *diagram);

/* Geodesic, by a shortest-path map for each row. */
flip_diagram_metric *flip_map_metric_make(flip_pool *pool, const flip_diagram *diagram);

typedef void flip_plane_measure(flip_diagram_metric *metric, size_t blue, double *distances);
FLIP_SIMD_DECLARE(flip_plane_measure, flip_plane_floors);
FLIP_SIMD_DECLARE(flip_plane_measure, flip_plane_walls);

/* In two dimensions only. */
typedef void flip_plane_shader(flip_space *space, flip_row_part part, flip_cell *cells);
FLIP_SIMD_DECLARE(flip_plane_shader, flip_plane_shade);

#define FLIP_WHOLE_SPAN ((flip_span){-1, 2})

static inline flip_span flip_span_of(flip_stretch stretch) {
    return (flip_span){flip_max(stretch.low, -1), flip_min(stretch.high, 2)};
}

static inline flip_cell flip_uniform_cell(flip_span span) {
    return (flip_cell){span, span, span, span, span, span};
}

/* Writes the point at a share of an edge; the ends are exact. */
static inline void flip_track_place(const flip_track *track, size_t edge, double share,
                                    double *point) {
    const double *from = flip_track_point(track, edge);
    const double *to = flip_track_point(track, edge + 1);
    for (size_t axis = 0; axis < track->dimension; axis++) {
        point[axis] = share >= 1 ? to[axis] : from[axis] + share * (to[axis] - from[axis]);
    }
}
