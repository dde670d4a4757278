#include "kernels/engines/curves/greedy.h"

#include <math.h>

enum { STEPS_AT_ONCE = FLIP_LEAF, WORK_PER_VERTEX = 8, SPARE_WORK = 512 };

/* A share of the extent: above the rounding of a distance, and below what a decision is eased by.
 */
static const double SLACK = 0x1p-45;

/* Constants in each specialised loop, but for a dimension above 3. */
typedef struct variant {
    size_t dimension;
    bool classical, continuous;
} variant;

FLIP_INLINE bool beats(variant kind, double square, double other) {
    return kind.classical ? square < other : square > other;
}

FLIP_INLINE const double *vertex_of(const flip_greedy *greedy, variant kind, size_t agent,
                                    size_t index) {
    return greedy->curves[agent].coordinates + index * kind.dimension;
}

FLIP_INLINE double square_at(const flip_greedy *greedy, variant kind, size_t red, size_t blue) {
    return flip_point_square(vertex_of(greedy, kind, FLIP_RED, red),
                             vertex_of(greedy, kind, FLIP_BLUE, blue), kind.dimension);
}

/* ---- Moves ---- */

/* To the end of a box for either agent or both, whichever ends best. Every pair of points in the
 * two boxes must be free, and then so is any way across. */
FLIP_INLINE bool stride(flip_greedy *greedy, variant kind, unsigned level) {
    const size_t red = greedy->at[FLIP_RED];
    const size_t blue = greedy->at[FLIP_BLUE];
    const size_t red_end =
        flip_min_size(((red >> level) + 1) << level, greedy->curves[FLIP_RED].count - 1);
    const size_t blue_end =
        flip_min_size(((blue >> level) + 1) << level, greedy->curves[FLIP_BLUE].count - 1);
    const double *red_box = flip_boxes_at(greedy->boxes[FLIP_RED], level, red >> level);
    const double *blue_box = flip_boxes_at(greedy->boxes[FLIP_BLUE], level, blue >> level);
    const double both = square_at(greedy, kind, red_end, blue_end);
    const double red_alone = red < red_end ? square_at(greedy, kind, red_end, blue) : both;
    const double blue_alone = blue < blue_end ? square_at(greedy, kind, red, blue_end) : both;
    const bool blue_waits = blue == blue_end || (red < red_end && beats(kind, red_alone, both) &&
                                                 !beats(kind, blue_alone, red_alone));
    const bool red_waits = !blue_waits && (red == red_end || beats(kind, blue_alone, both));
    const double *red_at = vertex_of(greedy, kind, FLIP_RED, red);
    const double *blue_at = vertex_of(greedy, kind, FLIP_BLUE, blue);
    const flip_box_bounds squares = flip_corners_bound(
        red_waits ? red_at : red_box, red_waits ? red_at : red_box + kind.dimension,
        blue_waits ? blue_at : blue_box, blue_waits ? blue_at : blue_box + kind.dimension,
        kind.dimension);
    greedy->work->steps++;
    if (beats(kind, greedy->limit, kind.classical ? squares.farthest : squares.nearest)) {
        return false;
    }
    greedy->at[FLIP_RED] = red_waits ? red : red_end;
    greedy->at[FLIP_BLUE] = blue_waits ? blue : blue_end;
    return true;
}

/* The tightest moment while one agent crosses an edge and the other waits. */
FLIP_INLINE double crossing_square(const flip_greedy *greedy, variant kind, size_t agent,
                                   size_t edge, size_t waiting) {
    return flip_edge_square(vertex_of(greedy, kind, agent, edge),
                            vertex_of(greedy, kind, 1 - agent, waiting), kind.dimension);
}

/* Distance is convex along a move, so a classical one is tightest at an end, and both agents may
 * move at once. In a continuous flipped motion they take turns. */
FLIP_INLINE bool step(const flip_greedy *greedy, variant kind, size_t *red, size_t *blue) {
    const bool red_can = *red + 1 < greedy->curves[FLIP_RED].count;
    const bool blue_can = *blue + 1 < greedy->curves[FLIP_BLUE].count;
    const bool by_turns = kind.continuous && !kind.classical;
    const double limit = greedy->limit;
    if (!by_turns && red_can && blue_can &&
        !beats(kind, limit, square_at(greedy, kind, *red + 1, *blue + 1))) {
        ++*red;
        ++*blue;
        return true;
    }
    const double barred = kind.classical ? INFINITY : -1;
    double red_alone = red_can ? square_at(greedy, kind, *red + 1, *blue) : barred;
    double blue_alone = blue_can ? square_at(greedy, kind, *red, *blue + 1) : barred;
    bool red_goes = beats(kind, red_alone, blue_alone);
    for (int turn = 0; by_turns && turn < 2; turn++, red_goes = !red_goes) {
        double *chosen = red_goes ? &red_alone : &blue_alone;
        if (*chosen >= limit &&
            crossing_square(greedy, kind, red_goes ? FLIP_RED : FLIP_BLUE, red_goes ? *red : *blue,
                            red_goes ? *blue : *red) >= limit) {
            break;
        }
        *chosen = barred;
    }
    if (beats(kind, limit, red_goes ? red_alone : blue_alone)) {
        return false;
    }
    *red += red_goes;
    *blue += !red_goes;
    return true;
}

/* Strides double while they succeed, and halve when they fail. */
FLIP_INLINE bool move(flip_greedy *greedy, variant kind) {
    for (; greedy->level >= FLIP_LEAF_LEVEL; greedy->level--) {
        if (stride(greedy, kind, greedy->level)) {
            greedy->level += greedy->level < greedy->top_level;
            return true;
        }
    }
    greedy->level = FLIP_LEAF_LEVEL;
    size_t red = greedy->at[FLIP_RED];
    size_t blue = greedy->at[FLIP_BLUE];
    size_t steps = 0;
    while (steps < STEPS_AT_ONCE && step(greedy, kind, &red, &blue)) {
        steps++;
    }
    greedy->at[FLIP_RED] = red;
    greedy->at[FLIP_BLUE] = blue;
    greedy->work->steps += steps;
    return steps > 0;
}

FLIP_INLINE bool move_in_dimension(flip_greedy *greedy, bool classical, bool continuous) {
    const size_t dimension = greedy->curves[FLIP_RED].dimension;
    return dimension == 2   ? move(greedy, (variant){2, classical, continuous})
           : dimension == 3 ? move(greedy, (variant){3, classical, continuous})
                            : move(greedy, (variant){dimension, classical, continuous});
}

bool flip_greedy_move(flip_greedy *greedy) {
    if (flip_greedy_has_arrived(greedy)) {
        return false;
    }
    return greedy->classical    ? move_in_dimension(greedy, true, false)
           : greedy->continuous ? move_in_dimension(greedy, false, true)
                                : move_in_dimension(greedy, false, false);
}

/* ---- Barriers ---- */

/* Where an agent stands best while the other is on some point. */
typedef struct refuge {
    size_t place;
    double square;
} refuge;

/* The farthest point of a curve is a vertex, but the nearest may lie inside an edge. */
FLIP_INLINE void try_places(const flip_greedy *greedy, variant kind, size_t agent,
                            const double *point, size_t first, size_t end, refuge *best) {
    const size_t last = greedy->curves[agent].count - 1;
    for (size_t i = first; i < end && i <= last; i++) {
        const double *vertex = vertex_of(greedy, kind, agent, i);
        const double square = kind.continuous && i < last
                                  ? flip_edge_square(vertex, point, kind.dimension)
                                  : flip_point_square(vertex, point, kind.dimension);
        best->place = beats(kind, square, best->square) ? i : best->place;
        best->square =
            kind.classical ? flip_min(square, best->square) : flip_max(square, best->square);
        greedy->work->steps++;
    }
}

/* Starts near a guess, and stops at the first place that is `enough`. */
FLIP_INLINE refuge find_refuge(const flip_greedy *greedy, variant kind, size_t agent,
                               const double *point, size_t guess, double enough) {
    refuge best = {guess, kind.classical ? INFINITY : -1};
    try_places(greedy, kind, agent, point, guess - (guess > 0), guess + 1, &best);
    const size_t count = greedy->curves[agent].count;
    const unsigned top = flip_level_for(count);
    unsigned level = top;
    for (size_t at = 0; at < count && beats(kind, enough, best.square);) {
        const double *box = flip_boxes_at(greedy->boxes[agent], level, at >> level);
        const flip_box_bounds squares =
            flip_corners_bound(point, point, box, box + kind.dimension, kind.dimension);
        const bool promising =
            beats(kind, kind.classical ? squares.nearest : squares.farthest, best.square);
        greedy->work->steps++;
        if (promising && level > FLIP_LEAF_LEVEL) {
            level--;
            continue;
        }
        if (promising) {
            try_places(greedy, kind, agent, point, at, at + FLIP_LEAF, &best);
        }
        at += (size_t)1 << level;
        level = flip_level_from(at, top);
    }
    return best;
}

FLIP_INLINE refuge refuge_in_dimension(const flip_greedy *greedy, bool classical, bool continuous,
                                       size_t agent, const double *point, size_t guess,
                                       double enough) {
    const size_t dimension = greedy->curves[FLIP_RED].dimension;
    return dimension == 2 ? find_refuge(greedy, (variant){2, classical, continuous}, agent, point,
                                        guess, enough)
                          : find_refuge(greedy, (variant){dimension, classical, continuous}, agent,
                                        point, guess, enough);
}

static refuge refuge_from(const flip_greedy *greedy, size_t agent, size_t vertex, size_t guess,
                          double enough) {
    const flip_curve own = greedy->curves[agent];
    const double *point = own.coordinates + vertex * own.dimension;
    return !greedy->classical
               ? refuge_in_dimension(greedy, false, false, 1 - agent, point, guess, enough)
           : greedy->continuous
               ? refuge_in_dimension(greedy, true, true, 1 - agent, point, guess, enough)
               : refuge_in_dimension(greedy, true, false, 1 - agent, point, guess, enough);
}

/* Where the curves part, the vertices ahead are worse still. Leaping to them saves giving way at
 * each one. */
static bool meets_barrier_of(flip_greedy *greedy, size_t agent, size_t vertex, size_t guess) {
    const size_t count = greedy->curves[agent].count;
    refuge found = refuge_from(greedy, agent, vertex, guess, greedy->limit);
    const bool barred = !flip_greedy_is_free(greedy, found.square);
    for (size_t leap = 1; !greedy->decide && !flip_greedy_is_free(greedy, found.square);
         leap *= 2) {
        flip_greedy_give_way(greedy, found.square);
        vertex += leap;
        if (vertex >= count) {
            break;
        }
        found = refuge_from(greedy, agent, vertex, found.place, greedy->limit);
    }
    return barred;
}

bool flip_greedy_meets_barrier(flip_greedy *greedy, size_t red_vertex, size_t blue_vertex) {
    const size_t red = flip_min_size(red_vertex, greedy->curves[FLIP_RED].count - 1);
    const size_t blue = flip_min_size(blue_vertex, greedy->curves[FLIP_BLUE].count - 1);
    return meets_barrier_of(greedy, FLIP_RED, red, blue) ||
           meets_barrier_of(greedy, FLIP_BLUE, blue, red);
}

/* ---- The whole ---- */

void flip_greedy_give_way(flip_greedy *greedy, double bound) {
    greedy->bound = greedy->limit = bound;
    if (greedy->continuous) {
        const double eased =
            flip_max(sqrt(bound) + (greedy->classical ? greedy->slack : -greedy->slack), 0);
        greedy->limit = eased * eased;
    }
}

/* Where one box juts out beyond the other, a vertex lies that far from all of the other curve. */
bool flip_greedy_start(flip_greedy *greedy, flip_pool *pool, const flip_curve_pair *pair,
                       bool continuous, flip_work *work) {
    const flip_curve red = pair->red.curve;
    const flip_curve blue = pair->blue.curve;
    const unsigned top = flip_level_for(flip_max_size(red.count, blue.count));
    *greedy = (flip_greedy){
        .curves = {red, blue},
        .boxes = {flip_prepared_boxes(&pair->red, pool), flip_prepared_boxes(&pair->blue, pool)},
        .classical = pair->classical,
        .continuous = continuous,
        .level = top,
        .top_level = top,
        .work = work};
    if (pool->failed) {
        return false;
    }
    const double *a = flip_boxes_at(greedy->boxes[FLIP_RED], top, 0);
    const double *b = flip_boxes_at(greedy->boxes[FLIP_BLUE], top, 0);
    double bound = flip_ends_square(red, blue, pair->classical, red.dimension);
    double diagonal = 0;
    for (size_t low = 0, high = red.dimension; low < red.dimension; low++, high++) {
        const double side = flip_max(a[high], b[high]) - flip_min(a[low], b[low]);
        const double jut = flip_max(fabs(a[low] - b[low]), fabs(a[high] - b[high]));
        diagonal += side * side;
        bound = pair->classical ? flip_max(bound, jut * jut) : bound;
    }
    greedy->extent = sqrt(diagonal);
    greedy->slack = continuous ? SLACK * greedy->extent : 0;
    flip_greedy_give_way(greedy, bound);
    return greedy->extent >= FLIP_SMALLEST_PLAIN_LENGTH &&
           greedy->extent <= FLIP_LARGEST_PLAIN_LENGTH;
}

flip_outcome flip_greedy_run(flip_greedy *greedy) {
    const uint64_t allowed =
        greedy->work->steps + SPARE_WORK +
        WORK_PER_VERTEX * (greedy->curves[FLIP_RED].count + greedy->curves[FLIP_BLUE].count);
    if (!flip_greedy_is_free(greedy, greedy->bound)) {
        return FLIP_BARRED;
    }
    while (greedy->work->steps < allowed) {
        while (flip_greedy_move(greedy)) {
        }
        if (flip_greedy_has_arrived(greedy)) {
            return FLIP_ARRIVED;
        }
        if (!flip_greedy_meets_barrier(greedy, greedy->at[FLIP_RED] + 1,
                                       greedy->at[FLIP_BLUE] + 1)) {
            break;
        }
        if (greedy->decide) {
            return FLIP_BARRED;
        }
    }
    return FLIP_UNSETTLED;
}

double flip_mean_squared_step(flip_curve curve, size_t samples) {
    double sum = 0;
    for (size_t sample = 0; curve.count > 1 && sample < samples; sample++) {
        const double *from =
            curve.coordinates + sample * (curve.count - 1) / samples * curve.dimension;
        sum += flip_point_square(from, from + curve.dimension, curve.dimension);
    }
    return sum / (double)samples;
}
