/* Why a row needs no cells. Distance is convex while Blue crosses an edge and Red waits, so a free
 * point straight above a reached one is reached. Beyond an interval's last cell a path must pass
 * walls, one after another, and in each cell that it enters, all that is free of the top is
 * reached. So the next line's reach is just what is free there, from the interval's start to the
 * last cell entered. Boxes settle long stretches of that at once.
 *
 * Spans come from the foot and length of a perpendicular, as in the engine's track.h, and the rules
 * are monotone in each, so rounding acts as a tiny change of the threshold. */
#include "kernels/problems/ff/slab.h"

#include "kernels/engines/freespace/cell.h"

enum { SHORTEST_LEAP = 3 };

/* What the inner loops need, by value. The dimension is a constant, unless it is above 3. */
typedef struct view {
    size_t dimension;
    const double *red, *blue;
    size_t edges; /* of Red */
    double limit;
} view;

FLIP_INLINE view view_of(const flip_slab *slab, size_t dimension) {
    const flip_curve *curves = slab->greedy->curves;
    return (view){dimension, curves[FLIP_RED].coordinates, curves[FLIP_BLUE].coordinates,
                  curves[FLIP_RED].count - 1, slab->limit};
}

FLIP_INLINE bool is_near(view in, const double *a, const double *b) {
    return flip_point_square(a, b, in.dimension) <= in.limit;
}

FLIP_INLINE double within_edge(double share) {
    return flip_min(flip_max(share, 0), 1);
}

/* The squared distance at which one agent, moving forward on an edge, can be near to `later` after
 * it has been near to `earlier`, which may be NULL. */
FLIP_INLINE double opening_square(const double *edge, const double *earlier, const double *later,
                                  size_t dimension) {
    const double alone = flip_edge_square(edge, later, dimension);
    if (!earlier) {
        return alone;
    }
    const flip_projection before = flip_edge_project(edge, earlier, dimension);
    const flip_projection after = flip_edge_project(edge, later, dimension);
    if (!(before.along > after.along)) {
        return alone;
    }
    double tilt = 0; /* the difference of their squares from the edge's start */
    for (size_t axis = 0; axis < dimension; axis++) {
        tilt += (earlier[axis] - later[axis]) *
                ((earlier[axis] - edge[axis]) + (later[axis] - edge[axis]));
    }
    const double bisector = tilt / (2 * (before.along - after.along));
    const double share = within_edge(
        flip_min(flip_max(bisector, after.along / after.length), before.along / before.length));
    return flip_max(flip_share_square(edge, share, earlier, dimension),
                    flip_share_square(edge, share, later, dimension));
}

/* The shares of an edge that are near to a point, given whether its two ends are. */
FLIP_INLINE flip_span near_span(view in, const double *edge, const double *point, bool starts_near,
                                bool ends_near) {
    if (starts_near && ends_near) {
        return (flip_span){0, 1};
    }
    const flip_projection foot = flip_edge_project(edge, point, in.dimension);
    const bool touches = starts_near || ends_near;
    if (!touches && !(foot.along > 0 && foot.along < foot.length)) {
        return FLIP_NO_SPAN;
    }
    const double inverse = 1 / foot.length;
    const double share = foot.along * inverse;
    const double room = in.limit - flip_share_square(edge, share, point, in.dimension);
    if (!touches && !(room >= 0)) {
        return FLIP_NO_SPAN;
    }
    const double half = sqrt(flip_max(room, 0) * inverse);
    return (flip_span){starts_near ? 0 : within_edge(share - half),
                       ends_near ? 1 : within_edge(share + half)};
}

FLIP_INLINE double far_limit(const flip_slab *slab) {
    return slab->thorough ? slab->ceiling : slab->limit;
}

FLIP_INLINE void note_gate(flip_slab *slab, view in, const double *edge, const double *pusher,
                           const double *point) {
    flip_gates *gates = &slab->gates;
    if (slab->ceiling > 0 && gates->count < FLIP_COUNT(gates->squares)) {
        gates->squares[gates->count] = opening_square(edge, pusher, point, in.dimension);
        gates->count +=
            gates->squares[gates->count] < slab->ceiling &&
            (!gates->count || gates->squares[gates->count] != gates->squares[gates->count - 1]);
    }
}

/* The edges from `edge` on that a box shows to be all near or all far; 0 if none does. */
FLIP_INLINE size_t settled_edges(const flip_slab *slab, view in, const double *point, size_t edge,
                                 size_t end, bool near) {
    for (unsigned level = flip_level_from(edge, flip_level_for(end - edge));
         level >= FLIP_LEAF_LEVEL; level--) {
        const double *box = flip_boxes_at(slab->greedy->boxes[FLIP_RED], level, edge >> level);
        const flip_box_bounds squares =
            flip_corners_bound(point, point, box, box + in.dimension, in.dimension);
        slab->greedy->work->steps++;
        if (near ? squares.farthest <= in.limit : squares.nearest > far_limit(slab)) {
            return flip_min_size((size_t)1 << level, end - edge);
        }
    }
    return 0;
}

/* The first edge from `edge` on whose far end is not near, or `end`. The start of `edge` is near.
 */
FLIP_INLINE size_t pass_near(const flip_slab *slab, view in, const double *point, size_t edge,
                             size_t end) {
    uint64_t cells = 0;
    while (edge < end) {
        const size_t settled = edge % FLIP_LEAF == 0 && end - edge >= FLIP_LEAF
                                   ? settled_edges(slab, in, point, edge, end, true)
                                   : 0;
        cells += !settled;
        if (!settled && !is_near(in, in.red + (edge + 1) * in.dimension, point)) {
            break;
        }
        edge += settled ? settled : 1;
    }
    slab->greedy->work->cells += cells;
    return edge;
}

/* Appends what is free on a line from the start of `from` to the end of edge `from.last`. */
FLIP_INLINE flip_interval *add_free(flip_slab *slab, view in, size_t line, flip_interval from,
                                    flip_interval *out) {
    const double *point = in.blue + line * in.dimension;
    const size_t end = from.last + 1;
    bool near = is_near(in, in.red + from.first * in.dimension, point);
    for (size_t edge = from.first; edge < end; edge++, from.share = 0, near = false) {
        const size_t settled = !near && edge % FLIP_LEAF == 0 && end - edge >= FLIP_LEAF
                                   ? settled_edges(slab, in, point, edge, end, false)
                                   : 0;
        if (settled) {
            edge += settled - 1;
            continue;
        }
        const double *start = in.red + edge * in.dimension;
        const bool goes_on = is_near(in, start + in.dimension, point);
        const flip_span span = near_span(in, start, point, near, goes_on);
        slab->greedy->work->cells++;
        if (span.high >= from.share) {
            const bool pushed = span.low >= from.share;
            *out = (flip_interval){edge, edge, pushed ? span.low : from.share,
                                   pushed ? line : from.pusher};
            if (goes_on) {
                edge = pass_near(slab, in, point, edge + 1, end);
                out->last = flip_min_size(edge, from.last);
            }
            out++;
        } else {
            note_gate(slab, in, start, from.share > 0 ? in.blue + from.pusher * in.dimension : NULL,
                      point);
        }
    }
    return out;
}

/* The last cell of the row that paths enter from an interval. Moves `next` past the later intervals
 * that they run into, whose floors let them start afresh. */
FLIP_INLINE size_t last_entered(flip_slab *slab, view in, size_t cell, const flip_interval **next) {
    const double *edge = in.blue + slab->line * in.dimension;
    const flip_interval *end = slab->reached + slab->count;
    const double *pusher = NULL;
    for (double height = 0; cell + 1 < in.edges;) {
        const double *vertex = in.red + (cell + 1) * in.dimension;
        const flip_span span = near_span(in, edge, vertex, is_near(in, edge, vertex),
                                         is_near(in, edge + in.dimension, vertex));
        slab->greedy->work->cells++;
        if (span.high < height) {
            slab->wall = flip_max_size(slab->wall, cell + 1);
            note_gate(slab, in, edge, pusher, vertex);
            break;
        }
        pusher = span.low > height ? vertex : pusher;
        height = flip_max(height, span.low);
        cell++;
        if (*next < end && (*next)->first == cell) {
            cell = (*next)++->last;
            height = 0;
            pusher = NULL;
        }
    }
    return cell;
}

static void move_to_line(flip_slab *slab, size_t line, const flip_interval *spare_end) {
    flip_interval *old = slab->reached;
    slab->count = (size_t)(spare_end - slab->spare);
    slab->reached = slab->spare;
    slab->spare = old;
    slab->line = line;
}

FLIP_INLINE bool climb(flip_slab *slab, view in) {
    flip_interval *out = slab->spare;
    for (const flip_interval *next = slab->reached; next < slab->reached + slab->count;) {
        flip_interval from = *next++;
        from.last = last_entered(slab, in, from.last, &next);
        out = add_free(slab, in, slab->line + 1, from, out);
    }
    const bool at_top = slab->line + 2 == slab->greedy->curves[FLIP_BLUE].count;
    const bool blocked = out == slab->spare;
    if (blocked || (at_top && out[-1].last + 1 < in.edges)) {
        return false;
    }
    move_to_line(slab, slab->line + 1, out);
    return true;
}

/* ---- Leaps ---- */

/* From a place on an edge to the farthest corner of a box. */
FLIP_INLINE double farthest_square(view in, const double *edge, double share, const double *box) {
    double sum = 0;
    for (size_t axis = 0; axis < in.dimension; axis++) {
        const double along = share * (edge[in.dimension + axis] - edge[axis]);
        const double span =
            flip_max(edge[axis] - box[axis] + along, box[in.dimension + axis] - edge[axis] - along);
        sum += span * span;
    }
    return sum;
}

/* Whether Red can wait at an interval's start while Blue goes from the slab's line to `target`.
 * That place is mostly at the limit from the target itself, so the limit is eased by a part of the
 * slack. */
FLIP_INLINE bool can_wait(const flip_slab *slab, view in, flip_interval at, size_t target) {
    const double *edge = in.red + at.first * in.dimension;
    const double eased = sqrt(in.limit) + slab->greedy->slack / 8;
    for (size_t line = slab->line; line < target;) {
        unsigned level = flip_level_from(line, slab->level);
        for (; level >= FLIP_LEAF_LEVEL; level--) {
            slab->greedy->work->steps++;
            if (farthest_square(in, edge, at.share,
                                flip_boxes_at(slab->greedy->boxes[FLIP_BLUE], level,
                                              line >> level)) <= eased * eased) {
                break;
            }
        }
        if (level >= FLIP_LEAF_LEVEL) {
            line += (size_t)1 << level;
            continue;
        }
        do {
            slab->greedy->work->cells++;
            if (flip_share_square(edge, at.share, in.blue + line * in.dimension, in.dimension) >
                eased * eased) {
                return false;
            }
        } while (++line % FLIP_LEAF && line < target);
    }
    return true;
}

/* A cell that no path from an interval passes while Blue is in the box. Moves `next` past the
 * intervals up to there. */
FLIP_INLINE size_t last_in_reach(const flip_slab *slab, view in, const double *box, size_t cell,
                                 const flip_interval **next) {
    for (size_t step = 2; cell + 1 < in.edges; step *= 2) {
        cell = flip_min_size(cell + step, in.edges - 1);
        for (; *next < slab->reached + slab->count && (*next)->first <= cell; ++*next) {
            cell = flip_max_size(cell, (*next)->last);
        }
        const double *vertex = in.red + (cell + 1) * in.dimension;
        slab->greedy->work->steps++;
        if (flip_corners_bound(vertex, vertex, box, box + in.dimension, in.dimension).nearest >
            far_limit(slab)) {
            break;
        }
    }
    return cell;
}

/* Goes to a higher line at once. No more can be reached there than what is free between the start
 * of an interval and a vertex that is far from all of Blue's stretch. All of that is reached if
 * each of its intervals starts straight above a reached point, where Red can wait. */
FLIP_INLINE bool leap(flip_slab *slab, view in, size_t target) {
    const double *box =
        flip_boxes_at(slab->greedy->boxes[FLIP_BLUE], slab->level, slab->line >> slab->level);
    flip_interval *out = slab->spare;
    for (const flip_interval *next = slab->reached; next < slab->reached + slab->count;) {
        const flip_interval *below = next++;
        flip_interval from = *below;
        from.last = last_in_reach(slab, in, box, from.last, &next);
        const flip_interval *found = out;
        out = add_free(slab, in, target, from, out);
        if (slab->thorough && out - found < next - below) {
            return false; /* an interval may have ended on the way, at a gate that is wanted */
        }
        for (; found < out; found++) {
            while (below + 1 < next && below->last < found->first) {
                below++;
            }
            const bool above = found->first <= below->last &&
                               (found->first > below->first ||
                                (found->first == below->first && found->share >= below->share));
            if (!above || !can_wait(slab, in, *found, target)) {
                return false;
            }
        }
    }
    if (out == slab->spare) {
        return false;
    }
    move_to_line(slab, target, out);
    return true;
}

/* Leaps double while they succeed, and halve when they fail. In a narrow passage none is tried. */
FLIP_INLINE bool leap_or_climb(flip_slab *slab, view in, size_t end) {
    const size_t width = slab->reached[slab->count - 1].last - slab->reached[0].first;
    if (width >= SHORTEST_LEAP && slab->line + SHORTEST_LEAP < end &&
        (slab->level >= FLIP_LEAF_LEVEL || slab->line % FLIP_LEAF == 0)) {
        const unsigned most = flip_level_for(flip_min_size(end - slab->line, 2 * width));
        slab->level = slab->level < FLIP_LEAF_LEVEL ? FLIP_LEAF_LEVEL
                      : slab->level < most          ? slab->level
                                                    : most;
        for (size_t tried = 0; slab->level >= FLIP_LEAF_LEVEL; slab->level--) {
            const size_t target =
                flip_min_size(((slab->line >> slab->level) + 1) << slab->level, end - 1);
            if (target != tried && target >= slab->line + SHORTEST_LEAP && leap(slab, in, target)) {
                slab->level++;
                return true;
            }
            tried = target;
        }
    }
    return climb(slab, in);
}

bool flip_slab_climb(flip_slab *slab, size_t end) {
    const size_t dimension = slab->greedy->curves[FLIP_RED].dimension;
    return dimension == 2   ? leap_or_climb(slab, view_of(slab, 2), end)
           : dimension == 3 ? leap_or_climb(slab, view_of(slab, 3), end)
                            : leap_or_climb(slab, view_of(slab, dimension), end);
}

/* ---- Starts ---- */

static view restart(flip_slab *slab, size_t line, double limit) {
    slab->line = line;
    slab->limit = limit;
    slab->level = slab->greedy->top_level;
    slab->wall = slab->gates.count = 0;
    return view_of(slab, slab->greedy->curves[FLIP_RED].dimension);
}

void flip_slab_start_at(flip_slab *slab, size_t line, flip_interval start, double limit) {
    const view in = restart(slab, line, limit);
    const double *point = in.blue + line * in.dimension;
    const size_t last = in.edges - 1;
    start.last = in.dimension == 2 ? pass_near(slab, view_of(slab, 2), point, start.first, last)
                                   : pass_near(slab, in, point, start.first, last);
    slab->reached[0] = start;
    slab->count = 1;
}

bool flip_slab_start_anywhere(flip_slab *slab, size_t line, double limit) {
    const view in = restart(slab, line, limit);
    const flip_interval all = {.last = in.edges - 1};
    const flip_interval *end = in.dimension == 2
                                   ? add_free(slab, view_of(slab, 2), line, all, slab->reached)
                                   : add_free(slab, in, line, all, slab->reached);
    slab->count = (size_t)(end - slab->reached);
    return slab->count > 0;
}

flip_slab flip_slab_make(flip_pool *pool, const flip_greedy *greedy) {
    const size_t edges = greedy->curves[FLIP_RED].count - 1;
    flip_interval *lists = FLIP_TAKE(pool, flip_interval, 2 * edges);
    return (flip_slab){.greedy = greedy, .reached = lists, .spare = lists ? lists + edges : NULL};
}
