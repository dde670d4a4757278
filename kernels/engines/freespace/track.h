/* A curve prepared for Euclidean cells, and the near parts of its edges' lines.
 *
 * Every span comes from a perpendicular's foot and length. The discriminant of the textbook
 * quadratic would lose half of the digits on slanted collinear input. */
#pragma once

#include "kernels/base/frame.h"
#include "kernels/engines/freespace/cell.h"

/* Added to a sine or cosine before dividing by it: parallel edges then meet very far away. */
#define FLIP_NUDGE 0x1p-300

/* An edge of no length gets a tiny one and a direction, a lone vertex gets such an edge, and a
 * line is laid in the plane. So no cell is a special case. */
typedef struct flip_track {
    size_t edge_count, dimension;
    const double *points;     /* edge_count + 1, in the frame */
    const double *directions; /* a unit vector for each edge */
    const double *lengths, *inverse_lengths;
} flip_track;

/* `closed` adds the edge back to the first vertex. On failure pool->failed is set. */
flip_track flip_track_make(flip_pool *pool, flip_frame frame, flip_curve curve, bool closed);

static inline const double *flip_track_point(const flip_track *track, size_t vertex) {
    return track->points + vertex * track->dimension;
}

static inline const double *flip_track_direction(const flip_track *track, size_t edge) {
    return track->directions + edge * track->dimension;
}

/* A perpendicular from a point to an edge's line. */
typedef struct flip_foot {
    double along; /* a length from the edge's start */
    double squared_height;
} flip_foot;

FLIP_INLINE flip_foot flip_track_foot(const flip_track *track, size_t edge, const double *point) {
    const double *start = flip_track_point(track, edge);
    const double *unit = flip_track_direction(track, edge);
    if (track->dimension == 2) {
        const double x = point[0] - start[0];
        const double y = point[1] - start[1];
        const double height = unit[0] * y - unit[1] * x;
        return (flip_foot){unit[0] * x + unit[1] * y, height * height};
    }
    flip_foot foot = {0, 0};
    for (size_t axis = 0; axis < track->dimension; axis++) {
        foot.along += (point[axis] - start[axis]) * unit[axis];
    }
    for (size_t axis = 0; axis < track->dimension; axis++) {
        const double rise = point[axis] - start[axis] - foot.along * unit[axis];
        foot.squared_height += rise * rise;
    }
    return foot;
}

/* The part of the edge's line that is near to the point. */
FLIP_INLINE flip_span flip_disc_span(const flip_track *track, size_t edge, const double *point,
                                     double threshold) {
    const flip_foot foot = flip_track_foot(track, edge, point);
    const double room = threshold * threshold - foot.squared_height;
    if (room < 0) {
        return FLIP_NO_SPAN;
    }
    const double half = sqrt(room);
    const double inverse = track->inverse_lengths[edge];
    return (flip_span){(foot.along - half) * inverse, (foot.along + half) * inverse};
}

/* The distance from a point to an edge. */
double flip_track_distance(const flip_track *track, size_t edge, const double *point);

double flip_squared_gap(const double *a, const double *b, size_t dimension);
