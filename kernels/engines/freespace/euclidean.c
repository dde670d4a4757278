/* A shadow is the part of one edge's line inside the capsule round the other edge: the hull of two
 * disc spans, which are sides of the cell, and of a strip clipped to the slab beside that edge. */
#include "kernels/engines/freespace/euclidean.h"

/* Two edges, Red's first. Spans are lengths along each edge's line. */
typedef struct meeting {
    flip_span on_red, on_blue; /* near to the other edge's line */
    double cosine;
    double red_foot, blue_foot; /* where the other edge's start projects on each */
} meeting;

static flip_span between(double a, double b) {
    return (flip_span){flip_min(a, b), flip_max(a, b)};
}

static meeting meet_in_plane(const double *red, const double *u, const double *blue,
                             const double *v, double threshold) {
    const double x = red[0] - blue[0];
    const double y = red[1] - blue[1];
    const double cosecant = 1 / (u[0] * v[1] - u[1] * v[0] + FLIP_NUDGE);
    const double red_height = v[0] * y - v[1] * x;
    const double blue_height = u[0] * y - u[1] * x;
    return (meeting){
        between((red_height - threshold) * cosecant, (red_height + threshold) * cosecant),
        between((blue_height - threshold) * cosecant, (blue_height + threshold) * cosecant),
        u[0] * v[0] + u[1] * v[1], -(u[0] * x + u[1] * y), v[0] * x + v[1] * y};
}

/* Seen along Red's edge its line is a point, and the strip round it a disc. */
static meeting meet_in_space(const double *red, const double *u, const double *blue,
                             const double *v, double threshold, size_t dimension) {
    meeting met = {.on_red = FLIP_NO_SPAN, .on_blue = FLIP_NO_SPAN};
    for (size_t axis = 0; axis < dimension; axis++) {
        met.cosine += u[axis] * v[axis];
        met.red_foot -= u[axis] * (red[axis] - blue[axis]);
        met.blue_foot += v[axis] * (red[axis] - blue[axis]);
    }
    double squared_sine = FLIP_NUDGE * FLIP_NUDGE;
    double approach = 0;
    for (size_t axis = 0; axis < dimension; axis++) {
        const double slant = v[axis] - met.cosine * u[axis];
        squared_sine += slant * slant;
        approach += slant * (red[axis] - blue[axis] + met.red_foot * u[axis]);
    }
    const double blue_nearest = approach / squared_sine;
    double room = threshold * threshold;
    for (size_t axis = 0; axis < dimension; axis++) {
        const double gap = red[axis] - blue[axis] + met.red_foot * u[axis] -
                           blue_nearest * (v[axis] - met.cosine * u[axis]);
        room -= gap * gap;
    }
    if (room > 0) {
        const double half = sqrt(room / squared_sine);
        const double red_nearest = blue_nearest * met.cosine + met.red_foot;
        met.on_red = (flip_span){red_nearest - half, red_nearest + half};
        met.on_blue = (flip_span){blue_nearest - half, blue_nearest + half};
    }
    return met;
}

/* Keeps the part of a strip that projects on the other edge, as shares of this edge. */
static flip_span clip(flip_span strip, double other_foot, double other_length, double secant,
                      double inverse_length) {
    const flip_span slab = between(-other_foot * secant, (other_length - other_foot) * secant);
    const double low = flip_max(strip.low, slab.low);
    const double high = flip_min(strip.high, slab.high);
    return low < high ? (flip_span){low * inverse_length, high * inverse_length} : FLIP_NO_SPAN;
}

static void cast_shadows(const flip_track *red, size_t column, const flip_track *blue, size_t row,
                         double threshold, flip_cell *cell) {
    const double *a = flip_track_point(red, column);
    const double *u = flip_track_direction(red, column);
    const double *b = flip_track_point(blue, row);
    const double *v = flip_track_direction(blue, row);
    const meeting met = red->dimension == 2 ? meet_in_plane(a, u, b, v, threshold)
                                            : meet_in_space(a, u, b, v, threshold, red->dimension);
    const double secant = 1 / (met.cosine + FLIP_NUDGE);
    cell->x = flip_span_hull(
        flip_span_hull(cell->bottom, cell->top),
        clip(met.on_red, met.blue_foot, blue->lengths[row], secant, red->inverse_lengths[column]));
    cell->y = flip_span_hull(
        flip_span_hull(cell->left, cell->right),
        clip(met.on_blue, met.red_foot, red->lengths[column], secant, blue->inverse_lengths[row]));
}

static void describe(flip_space *space, flip_row_part part, flip_cell *cells) {
    const flip_track red = ((const flip_euclidean *)space)->red;
    const flip_track blue = ((const flip_euclidean *)space)->blue;
    const double *below = flip_track_point(&blue, part.row);
    const double *above = flip_track_point(&blue, part.row + 1);
    const double threshold = part.threshold;
    flip_span wall = flip_disc_span(&blue, part.row, flip_track_point(&red, part.first), threshold);
    for (size_t column = part.first; column < part.end; column++) {
        flip_cell *cell = &cells[column - part.first];
        cell->bottom = part.follows ? cell->top : flip_disc_span(&red, column, below, threshold);
        cell->top = flip_disc_span(&red, column, above, threshold);
        cell->left = wall;
        wall = flip_disc_span(&blue, part.row, flip_track_point(&red, column + 1), threshold);
        cell->right = wall;
        if (!space->classical) {
            cast_shadows(&red, column, &blue, part.row, threshold, cell);
        }
    }
}

flip_euclidean flip_euclidean_make(flip_pool *pool, flip_curve red, flip_curve blue, bool closed) {
    flip_euclidean made = {.frame = flip_frame_around(pool, (flip_curve[]){red, blue}, 2)};
    made.red = flip_track_make(pool, made.frame, red, closed);
    made.blue = flip_track_make(pool, made.frame, blue, closed);
    made.space = (flip_space){
        .columns = made.red.edge_count, .rows = made.blue.edge_count, .describe = describe};
    return made;
}
