/* The threshold at which two marks cross, in closed form.
 *
 * Along a line, the squared distance to a feature is convex, and quadratic in up to three pieces:
 * beside the edge, and beyond each of its ends. A low mark follows its falling side and a high mark
 * its rising side, so they cross where one quadratic equals another. Each result is checked against
 * the spans that the deciders use. The few that fail, as where edges are all but parallel, are
 * found by halving. */
#include "kernels/problems/ff/marks.h"
#include "kernels/search/bisection.h"

enum { MOST_PIECE_CHANGES = 8 };

/* A root may be off by this much, which the slack of a decision covers several times. */
#define ROOT_ERROR (FLIP_SLACK / 8)

/* A feature as seen from a line. Places on the line are lengths from its start. */
typedef struct sight {
    size_t dimension;
    const double *origin, *along; /* the line's start and direction */
    const double *start, *aim;    /* the feature's */
    double length;                /* of the feature; 0 for a vertex */
} sight;

/* The squared distance at x + s is square + 2 * slope * s + bend * s^2, while the piece lasts. */
typedef struct piece {
    double square, slope, bend;
    int which;
} piece;

static sight sight_of(const flip_lines *lines, size_t line, size_t feature) {
    const flip_euclidean *metric = lines->metric;
    const bool on_blue = line < metric->space.rows;
    const flip_track *own = on_blue ? &metric->blue : &metric->red;
    const flip_track *other = on_blue ? &metric->red : &metric->blue;
    const size_t edge = on_blue ? line : line - metric->space.rows;
    const bool is_vertex = metric->space.classical;
    return (sight){own->dimension,
                   flip_track_point(own, edge),
                   flip_track_direction(own, edge),
                   flip_track_point(other, feature),
                   flip_track_direction(other, is_vertex ? 0 : feature),
                   is_vertex ? 0 : other->lengths[feature]};
}

static piece piece_at(const sight *seen, double x) {
    double foot = 0;
    double cosine = 0;
    for (size_t axis = 0; axis < seen->dimension; axis++) {
        foot += (seen->origin[axis] - seen->start[axis] + x * seen->along[axis]) * seen->aim[axis];
        cosine += seen->along[axis] * seen->aim[axis];
    }
    piece made = {.which = seen->length > 0 ? (foot > 0) + (foot >= seen->length) : 0};
    const double nearest = flip_min(flip_max(foot, 0), seen->length);
    for (size_t axis = 0; axis < seen->dimension; axis++) {
        const double gap = seen->origin[axis] - seen->start[axis] + x * seen->along[axis] -
                           nearest * seen->aim[axis];
        const double rate = seen->along[axis] - (made.which == 1 ? cosine * seen->aim[axis] : 0);
        made.square += gap * gap;
        made.slope += gap * rate;
        made.bend += rate * rate;
    }
    return made;
}

/* The place nearest to the feature, where its span opens. */
static double opening_of(const sight *seen) {
    double foot = 0;
    double cosine = 0;
    for (size_t axis = 0; axis < seen->dimension; axis++) {
        foot += (seen->start[axis] - seen->origin[axis]) * seen->along[axis];
        cosine += seen->aim[axis] * seen->along[axis];
    }
    double approach = 0;
    double squared_sine = FLIP_NUDGE * FLIP_NUDGE;
    for (size_t axis = 0; axis < seen->dimension; axis++) {
        const double slant = seen->aim[axis] - cosine * seen->along[axis];
        approach -= slant * (seen->start[axis] - seen->origin[axis] - foot * seen->along[axis]);
        squared_sine += slant * slant;
    }
    return foot + cosine * flip_min(flip_max(approach / squared_sine, 0), seen->length);
}

/* The least squared threshold at which the low mark of `falls` is at or before the high mark of
 * `rises`. If they cross at all, that is between the two openings. */
static double squared_meeting(const sight *falls, const sight *rises) {
    double first = opening_of(rises);
    double last = opening_of(falls);
    const double opened = flip_max(piece_at(rises, first).square, piece_at(falls, last).square);
    if (last <= first || piece_at(falls, first).square <= opened ||
        piece_at(rises, last).square <= opened) {
        return opened;
    }
    double x = (first + last) / 2;
    piece down = piece_at(falls, x);
    piece up = piece_at(rises, x);
    for (int change = 0; change < MOST_PIECE_CHANGES; change++) {
        const double excess = down.square - up.square;
        const double closing = up.slope - down.slope;
        *(excess > 0 ? &first : &last) = x;
        x += excess / (closing + sqrt(closing * closing - (down.bend - up.bend) * excess));
        const bool inside = x >= first && x <= last;
        x = inside ? x : (first + last) / 2;
        const int before = 3 * down.which + up.which;
        down = piece_at(falls, x);
        up = piece_at(rises, x);
        if (inside && 3 * down.which + up.which == before) {
            break;
        }
    }
    return (down.square + up.square) / 2;
}

static double closed_form(const flip_lines *lines, flip_crossing crossing) {
    const bool low_moves = crossing.low < FLIP_AT_0;
    const sight seen = sight_of(lines, crossing.line, low_moves ? crossing.low : crossing.high);
    if (low_moves && crossing.high < FLIP_AT_0) {
        const sight rises = sight_of(lines, crossing.line, crossing.high);
        return sqrt(squared_meeting(&seen, &rises));
    }
    const flip_euclidean *metric = lines->metric;
    const size_t line = crossing.line;
    const double length = line < metric->space.rows
                              ? metric->blue.lengths[line]
                              : metric->red.lengths[line - metric->space.rows];
    const double end = (low_moves ? crossing.high : crossing.low) == FLIP_AT_1 ? length : 0;
    const double opening = opening_of(&seen);
    return sqrt(
        piece_at(&seen, low_moves ? flip_min(end, opening) : flip_max(end, opening)).square);
}

typedef struct root_search {
    const flip_lines *lines;
    flip_crossing crossing;
    flip_work *work;
} root_search;

static void place(const root_search *search, uint32_t feature, flip_span window,
                  flip_span spans[2]) {
    if (feature < FLIP_AT_0) {
        FLIP_SIMD_PICK(flip_span_place)
        (search->lines, search->crossing.line, feature, window, spans);
    } else {
        spans[0] = spans[1] = (flip_span){feature == FLIP_AT_1, feature == FLIP_AT_1};
    }
}

/* At how many of the window's two ends the marks have crossed. */
static int ends_crossed(const root_search *search, flip_span window) {
    flip_span falls[2];
    flip_span rises[2];
    place(search, search->crossing.low, window, falls);
    place(search, search->crossing.high, window, rises);
    search->work->steps++;
    return (falls[0].low <= rises[0].high) + (falls[1].low <= rises[1].high);
}

static bool has_crossed(void *context, double threshold) {
    return ends_crossed(context, (flip_span){threshold, threshold}) > 0;
}

double flip_crossing_root(const flip_lines *lines, flip_crossing crossing, flip_span window,
                          flip_work *work) {
    root_search search = {lines, crossing, work};
    const double root = flip_min(flip_max(closed_form(lines, crossing), window.low), window.high);
    if (ends_crossed(&search, (flip_span){root - ROOT_ERROR, root + ROOT_ERROR}) == 1) {
        return root;
    }
    return flip_bisect(has_crossed, &search, (flip_bracket){window.high, window.low}, 0x1p-60).yes;
}
