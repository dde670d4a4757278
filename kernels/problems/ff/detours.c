/* For `frechet`: takes the greedy motion on where it sticks and no vertex bars the way.
 *
 * A slab round that place is swept twice. If a path crosses it from a point that is known to be
 * reached, the motion goes on beyond it. If none crosses it even from every free point of its
 * lowest line, no motion keeps the limit: that is a no, or a new bound, found on the slab alone.
 * Otherwise the slab is doubled, and at the diagram's first line the two sweeps are one.
 * On smooth curves slabs stay a few rows high. Source: ours. */
#include "kernels/problems/ff/slab.h"

#include <math.h>

enum { LOWEST_SLAB = 4 };

/* The work allowed for a decision: some at once, some for each vertex, and more for each that the
 * motion passes. A value is worth several decisions. */
enum { SPARE_WORK = 2048, WORK_PER_VERTEX = 4, WORK_PER_PASSED = 12, DECISIONS_IN_VALUE = 20 };

/* On long rough curves the guided search is the quicker, so little more than a pass is risked. */
enum { MOST_WORK = 450000, MOST_PER_PASSED = 6, LONG_WALK = 1000 };

/* Where a mean squared step is this share of the squared extent, the free space is all border, and
 * the SIMD decider soon does better. */
static const double JUMPY = 0.1;

/* A reached point: the start of an interval. */
typedef struct foothold {
    size_t line;
    flip_interval start;
} foothold;

typedef struct journey {
    flip_greedy *greedy;
    flip_slab slab;
    foothold *trail; /* by rising line */
    size_t trail_count;
    size_t top;                          /* the last line */
    size_t progress;                     /* the most vertices that both agents have passed */
    uint64_t allowed, earned_per_vertex; /* work; 0 until the motion first sticks */
} journey;

static uint64_t work_done(const journey *way) {
    return way->greedy->work->cells + way->greedy->work->steps;
}

static bool is_too_costly(const journey *way) {
    return work_done(way) > flip_min_size(way->allowed + way->earned_per_vertex * way->progress,
                                          MOST_WORK + MOST_PER_PASSED * way->progress);
}

/* Whether the curve wanders as a random walk does: in 16 edges it then gets about 4 edges' length
 * away, where a smooth one gets 16. Its free space has a ragged border, along which leaps fail. */
static bool wanders(flip_curve curve) {
    enum { EDGES = 16, SAMPLES = 16 };
    double net = 0;
    for (size_t i = 0; i < SAMPLES; i++) {
        const double *from =
            curve.coordinates + i * (curve.count - EDGES - 1) / SAMPLES * curve.dimension;
        net += flip_point_square(from, from + EDGES * curve.dimension, curve.dimension) / SAMPLES;
    }
    return net < 2 * EDGES * flip_mean_squared_step(curve, SAMPLES);
}

static void set_budget(journey *way) {
    const flip_greedy *greedy = way->greedy;
    const flip_curve *curves = greedy->curves;
    const size_t vertices = curves[FLIP_RED].count + curves[FLIP_BLUE].count;
    const bool long_walks = way->top > LONG_WALK && curves[FLIP_RED].count > LONG_WALK &&
                            wanders(curves[FLIP_RED]) && wanders(curves[FLIP_BLUE]);
    const size_t worth = greedy->decide || long_walks ? 1 : DECISIONS_IN_VALUE;
    const double step = flip_min(flip_mean_squared_step(curves[FLIP_RED], 8),
                                 flip_mean_squared_step(curves[FLIP_BLUE], 8));
    const bool jumpy = step > JUMPY * greedy->extent * greedy->extent;
    way->allowed =
        jumpy ? worth * (64 + vertices) : worth * (SPARE_WORK + WORK_PER_VERTEX * vertices);
    way->earned_per_vertex = jumpy ? WORK_PER_PASSED : worth * WORK_PER_PASSED;
}

/* A line keeps its first foothold, from which the later ones are reached. */
static void leave_foothold(journey *way, size_t line, flip_interval start) {
    if (line < way->top && line > way->trail[way->trail_count - 1].line) {
        way->trail[way->trail_count++] = (foothold){line, start};
    }
}

/* Puts the greedy motion on a reached vertex pair of the slab's line, if there is one. */
static bool resume(journey *way) {
    const flip_interval ahead = way->slab.reached[way->slab.count - 1];
    const size_t last_vertex = way->greedy->curves[FLIP_RED].count - 1;
    if (way->slab.line < way->top && ahead.first == ahead.last) {
        return false;
    }
    way->greedy->at[FLIP_RED] =
        way->slab.line < way->top ? (ahead.first + ahead.last + 1) / 2 : last_vertex;
    way->greedy->at[FLIP_BLUE] = way->slab.line;
    return true;
}

/* Sweeps from the trail's last foothold, to line `end` at least. */
static bool crosses_from_trail(journey *way, size_t end) {
    flip_slab *slab = &way->slab;
    const foothold from = way->trail[way->trail_count - 1];
    flip_slab_start_at(slab, from.line, from.start, way->greedy->limit);
    while (slab->line < end || !resume(way)) {
        if (is_too_costly(way) || !flip_slab_climb(slab, end)) {
            return false;
        }
        leave_foothold(way, slab->line, slab->reached[0]);
        way->progress = flip_max_size(way->progress, slab->line + slab->reached[0].first);
    }
    return true;
}

/* False proves that no motion keeps the limit. Too much cost counts as a crossing. */
static bool may_cross(journey *way, size_t first, size_t end, double limit) {
    flip_slab *slab = &way->slab;
    way->greedy->work->decisions += !way->greedy->decide;
    if (first == 0) {
        flip_slab_start_at(slab, 0, (flip_interval){0}, limit);
    } else if (!flip_slab_start_anywhere(slab, first, limit)) {
        return false;
    }
    while (slab->line < end && !is_too_costly(way)) {
        if (!flip_slab_climb(slab, end)) {
            return false;
        }
    }
    return true;
}

/* The search for the least distance at which a path crosses a slab. */
typedef struct slab_search {
    double low, high;
    double opened;    /* the gate just below `high`, or 0 */
    flip_gates gates; /* that the sweep at `low` met */
    double costs[2];  /* of the last sweep that failed, and of the last that crossed */
    bool crept;       /* the last gate moved `low` by little */
    bool thorough;    /* a sweep has missed the gate that matters */
} slab_search;

/* The middle, or lower where crossing costs more than failing. */
static double aim_of(const slab_search *now) {
    const double share = sqrt(now->costs[0] / (now->costs[0] + now->costs[1]) / 2);
    return now->low + flip_min(flip_max(share, 0.2), 0.5) * (now->high - now->low);
}

/* The squared distance of the gate inside the bracket that is nearest to the aim, or 0. */
static double nearest_gate(const slab_search *now, double slack) {
    const double aim = aim_of(now);
    double chosen = 0;
    double least = INFINITY;
    for (size_t i = 0; i < now->gates.count; i++) {
        const double length = sqrt(now->gates.squares[i]);
        if (length > now->low && length < now->high - 2 * slack && fabs(length - aim) < least) {
            chosen = now->gates.squares[i];
            least = fabs(length - aim);
        }
    }
    return chosen;
}

/* One sweep, which moves an end of the bracket. `gate` is the one just below `length`, or 0. */
static bool ask(journey *way, size_t first, size_t end, slab_search *now, double length,
                double gate) {
    flip_slab *slab = &way->slab;
    const uint64_t spent = work_done(way);
    const bool notes_gates = now->high < 2 * way->greedy->extent;
    slab->ceiling = notes_gates ? now->high * now->high : 0;
    slab->thorough = now->thorough && now->gates.count == 0;
    const bool crosses = may_cross(way, first, end, length * length);
    slab->ceiling = 0;
    slab->thorough = false;
    now->costs[crosses] = (double)(work_done(way) - spent + 1);
    now->crept = gate > 0 && !crosses && length < (now->low + aim_of(now)) / 2;
    if (crosses) {
        now->high = length;
        now->opened = gate;
    } else {
        now->low = length;
        now->gates = slab->gates;
        now->thorough |= notes_gates && slab->gates.count == 0;
    }
    return crosses;
}

/* Takes a slab that no path crosses, and gives way to the least distance at which one does. That is
 * where one of the gates opens, so a search among those that failed sweeps have met ends in a few
 * steps; halving makes up for any that they missed. The bound only ever moves to where a sweep
 * failed, give or take the slack. */
static void give_way_to_slab(journey *way, size_t first, size_t end) {
    flip_greedy *greedy = way->greedy;
    const double slack = greedy->slack;
    const double start = sqrt(greedy->limit);
    slab_search now = {.low = start, .high = 2 * greedy->extent, .costs = {1, 1}};
    while (now.high - now.low > slack && !is_too_costly(way)) {
        const double gate = nearest_gate(&now, slack);
        const double opened = now.opened;
        const double aim = aim_of(&now);
        const bool knows_all = now.gates.count < FLIP_COUNT(now.gates.squares);
        if (gate == 0 && opened > 0) {
            if (sqrt(opened) - slack <= now.low ||
                !ask(way, first, end, &now, sqrt(opened) - slack, 0)) {
                flip_greedy_give_way(greedy, opened);
                return;
            }
        } else if (gate > 0 &&
                   ((knows_all && !now.crept) || fabs(sqrt(gate) - aim) < (aim - now.low) / 2)) {
            ask(way, first, end, &now, sqrt(gate) + slack, gate);
        } else {
            ask(way, first, end, &now, flip_min(aim, 2 * now.low - start + now.low / 8 + slack), 0);
        }
    }
    flip_greedy_give_way(greedy, now.low * now.low);
}

/* FLIP_ARRIVED here means past the place where the motion stuck. */
static flip_outcome take_detour(journey *way) {
    flip_greedy *greedy = way->greedy;
    size_t stuck = flip_min_size(greedy->at[FLIP_BLUE], way->top - 1);
    for (size_t height = 0; !is_too_costly(way);) {
        while (way->trail_count > 1 && way->trail[way->trail_count - 1].line + height > stuck) {
            way->trail_count--;
        }
        const size_t first = way->trail[way->trail_count - 1].line;
        if (crosses_from_trail(way, flip_min_size(stuck + 1 + height / 2, way->top))) {
            return FLIP_ARRIVED;
        }
        stuck = flip_max_size(stuck, way->slab.line);
        const size_t end =
            flip_min_size(stuck + 1 + flip_max_size(height, LOWEST_SLAB) / 2, way->top);
        bool barred = flip_greedy_meets_barrier(greedy, way->slab.wall, way->slab.line + 1);
        const bool failed_from_start = first == 0 && way->slab.line < end && !is_too_costly(way);
        if (!barred && height > 0 &&
            (failed_from_start || !may_cross(way, first, end, greedy->limit))) {
            barred = true;
            if (!greedy->decide) {
                give_way_to_slab(way, first, end);
            }
            if (!greedy->decide && first == 0 && end == way->top && !is_too_costly(way)) {
                greedy->at[FLIP_RED] =
                    greedy->curves[FLIP_RED].count - 1; /* that search has crossed */
                greedy->at[FLIP_BLUE] = way->top;
                return FLIP_ARRIVED;
            }
        }
        if (barred && greedy->decide) {
            return FLIP_BARRED;
        }
        height = barred ? height
                        : flip_max_size(flip_max_size(2 * height, stuck - first + 1), LOWEST_SLAB);
    }
    return FLIP_UNSETTLED;
}

flip_outcome flip_detours_run(flip_greedy *greedy, flip_pool *pool) {
    const size_t edges = greedy->curves[FLIP_RED].count - 1;
    journey way = {.greedy = greedy, .trail_count = 1, .top = greedy->curves[FLIP_BLUE].count - 1};
    if (edges == 0 || way.top == 0 || !flip_greedy_is_free(greedy, greedy->bound)) {
        return flip_greedy_run(greedy);
    }
    way.slab = flip_slab_make(pool, greedy);
    way.trail = FLIP_TAKE(pool, foothold, way.top);
    if (pool->failed) {
        return FLIP_UNSETTLED;
    }
    way.trail[0] = (foothold){0};
    flip_outcome outcome = FLIP_ARRIVED;
    while (outcome == FLIP_ARRIVED) {
        const size_t *at = greedy->at;
        do {
            const flip_interval here = {flip_min_size(at[FLIP_RED], edges - 1), 0,
                                        at[FLIP_RED] == edges, at[FLIP_BLUE]};
            leave_foothold(&way, at[FLIP_BLUE], here);
        } while (flip_greedy_move(greedy));
        way.progress = flip_max_size(way.progress, at[FLIP_RED] + at[FLIP_BLUE]);
        if (flip_greedy_has_arrived(greedy)) {
            break;
        }
        if (!way.allowed) {
            set_budget(&way);
        }
        if (is_too_costly(&way)) {
            outcome = FLIP_UNSETTLED;
        } else if (!flip_greedy_meets_barrier(greedy, at[FLIP_RED] + 1, at[FLIP_BLUE] + 1)) {
            outcome = take_detour(&way);
        } else if (greedy->decide) {
            outcome = FLIP_BARRED;
        }
    }
    flip_pool_return(pool, way.trail);
    flip_pool_return(pool, way.slab.reached < way.slab.spare ? way.slab.reached : way.slab.spare);
    return outcome;
}
