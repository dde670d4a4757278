/* Agents that keep to curves, and the Euclidean separation of any motion. */
#include "kernels/base/basics.h"
#include "kernels/base/sort.h"
#include "kernels/problems/problems.h"
#include "kernels/problems/replay/replay.h"

#include <math.h>

double flip_replay_gap(const flip_replay *replay, const double *a, const double *b) {
    double square = 0;
    for (size_t axis = 0; axis < replay->witness->dimension; axis++) {
        const double gap = (a[axis] - b[axis]) * replay->scale;
        square += gap * gap;
    }
    return sqrt(square);
}

typedef struct approach {
    double share, distance;
} approach;

/* Where two points that move steadily, from a to a_end and from b to b_end, are nearest. */
static approach nearest(const flip_replay *replay, const double *a, const double *a_end,
                        const double *b, const double *b_end) {
    const size_t dimension = replay->witness->dimension;
    double closing = 0;
    double whole = 0;
    for (size_t axis = 0; axis < dimension; axis++) {
        const double gap = (a[axis] - b[axis]) * replay->scale;
        const double change = (a_end[axis] - b_end[axis]) * replay->scale - gap;
        closing -= gap * change;
        whole += change * change;
    }
    const double share = closing <= 0 ? 0 : closing >= whole ? 1 : closing / whole;
    double square = 0;
    for (size_t axis = 0; axis < dimension; axis++) {
        const double gap =
            ((a[axis] - b[axis]) * (1 - share) + (a_end[axis] - b_end[axis]) * share) *
            replay->scale;
        square += gap * gap;
    }
    return (approach){share, sqrt(square)};
}

double flip_replay_along(const flip_replay *replay, const double *point, const double *a,
                         const double *b) {
    const approach foot = nearest(replay, a, b, point, point);
    return foot.distance <= replay->margin ? foot.share * flip_replay_gap(replay, a, b) : -1;
}

/* An agent's course: its start, the curve's vertices in order, and after a lap its start again. */
typedef struct course {
    flip_curve curve;
    const double *start;
    size_t first_edge, last;
    bool closed;
} course;

static const double *corner_of(const course *way, size_t index) {
    if (way->closed && (index == 0 || index == way->last)) {
        return way->start;
    }
    return way->curve.coordinates +
           (way->first_edge + index) % way->curve.count * way->curve.dimension;
}

/* Counts on from `touched`, over the corners after `passed` that are at this point. */
static size_t corners_touched(const flip_replay *replay, const course *way, size_t passed,
                              size_t touched, const double *point) {
    while (passed + touched < way->last &&
           flip_replay_gap(replay, corner_of(way, passed + touched + 1), point) <= replay->margin) {
        touched++;
    }
    return touched;
}

/* The agent is taken to be as early on its course as it can be, which loses no way to go on. It
 * may pass corners in one move if they lie on that move in order, or if it has touched them: it can
 * leave a corner by a step too short to show. */
static bool keeps_to(const flip_replay *replay, size_t agent, const course *way, bool repeats) {
    size_t passed = 0;
    size_t touched = 0;
    double along = 0;
    const double *from = corner_of(way, 0);
    if (flip_replay_gap(replay, from, flip_replay_point(replay, 0, agent)) > replay->margin) {
        return false;
    }
    for (size_t row = 1; row < replay->witness->row_count; row++) {
        const double *to = flip_replay_point(replay, row, agent);
        touched = corners_touched(replay, way, passed, touched, from);
        double moved = 0;
        for (size_t tried = 0;; tried++) {
            const double *next = corner_of(way, flip_min_size(passed + 1, way->last));
            const double ahead = flip_replay_along(replay, to, corner_of(way, passed), next);
            if (ahead >= 0 && ahead >= along - replay->margin) {
                along = flip_max(along, ahead);
                break;
            }
            const double on_move = touched ? moved : flip_replay_along(replay, next, from, to);
            touched -= touched > 0;
            if (on_move < 0 || on_move < moved - replay->margin || tried > way->last) {
                return false;
            }
            moved = flip_max(moved, on_move);
            passed = repeats ? (passed + 1) % way->last : flip_min_size(passed + 1, way->last);
            along = 0;
        }
        from = to;
    }
    return passed + corners_touched(replay, way, passed, touched, from) == way->last;
}

bool flip_replay_follows(const flip_replay *replay, size_t agent, flip_curve curve,
                         flip_course_rule rule) {
    const bool closed = rule != FLIP_END_TO_END;
    course way = {curve, flip_replay_point(replay, 0, agent), 0,
                  closed ? curve.count + 1 : curve.count - 1, closed};
    if (closed) {
        const double progress = replay->witness->progress ? replay->witness->progress[agent] : 0;
        way.first_edge = progress > 0 && progress < (double)curve.count ? (size_t)progress : 0;
        if (flip_replay_along(replay, way.start,
                              curve.coordinates + way.first_edge * curve.dimension,
                              corner_of(&way, 1)) < 0) {
            return false;
        }
    }
    return keeps_to(replay, agent, &way, rule == FLIP_WHOLE_LAPS);
}

static bool hops_along(const flip_replay *replay, size_t agent, flip_curve curve) {
    const flip_witness *witness = replay->witness;
    size_t vertex = 0;
    for (size_t row = 0; witness->progress && row < witness->row_count; row++) {
        const double progress = witness->progress[row * witness->agent_count + agent];
        vertex += row > 0 && progress > (double)vertex;
        if (progress != (double)vertex || vertex >= curve.count ||
            flip_replay_gap(replay, flip_replay_point(replay, row, agent),
                            curve.coordinates + vertex * curve.dimension) > replay->margin) {
            return false;
        }
    }
    return witness->progress && vertex + 1 == curve.count;
}

static bool hops(const flip_problem *problem) {
    return problem == &flip_dff_problem || problem == &flip_dfrechet_problem;
}

/* Distance is convex along a move, so it is greatest on a row. */
static double kept_by_pair(const flip_replay *replay, size_t a, size_t b) {
    const bool classical = replay->problem->classical;
    double kept = classical ? 0 : INFINITY;
    for (size_t row = 0; row < replay->witness->row_count; row++) {
        const size_t before = row - (row > 0 && !classical && !hops(replay->problem));
        const double gap =
            nearest(replay, flip_replay_point(replay, before, a), flip_replay_point(replay, row, a),
                    flip_replay_point(replay, before, b), flip_replay_point(replay, row, b))
                .distance;
        kept = classical ? flip_max(kept, gap) : flip_min(kept, gap);
    }
    return kept / replay->scale;
}

/* More than two agents are on a line, where the nearest are neighbours at the start. */
double flip_replay_euclidean(flip_replay *replay) {
    const size_t count = replay->witness->agent_count;
    if (count == 2) {
        return kept_by_pair(replay, 0, 1);
    }
    flip_work uncounted = {0};
    const flip_keyed *order =
        flip_keyed_sorted(&replay->pool, replay->witness->coordinates, count, &uncounted);
    double kept = INFINITY;
    for (size_t i = 1; order && i < count; i++) {
        kept = flip_min(kept, kept_by_pair(replay, order[i - 1].tag, order[i].tag));
    }
    return kept;
}

const char *flip_replay_on_curves(flip_replay *replay) {
    const flip_course_rule rule =
        replay->problem->inputs[0].kind == FLIP_LOOP ? FLIP_ONE_LAP : FLIP_END_TO_END;
    for (size_t agent = 0; agent < replay->witness->agent_count; agent++) {
        const flip_curve curve = replay->instance->inputs[agent].curve;
        if (!(hops(replay->problem) ? hops_along(replay, agent, curve)
                                    : flip_replay_follows(replay, agent, curve, rule))) {
            return "an agent does not go forward along all of its curve";
        }
    }
    replay->kept = flip_replay_euclidean(replay);
    return NULL;
}
