/* The optimiser of `pruned`. It never looks at the whole table, as a pass over the critical values
 * would: simple paths bound the value, distances that tie are tried, and bisection does the rest.
 */
#include "kernels/continuous/search.h"

typedef enum tactic { GREEDY, EVEN, RED_FIRST, BLUE_FIRST } tactic;

typedef struct pair {
    size_t red, blue;
} pair;

static double squared_gap(const flip_euclidean *metric, pair at) {
    return flip_squared_gap(flip_track_point(&metric->red, at.red),
                            flip_track_point(&metric->blue, at.blue), metric->red.dimension);
}

/* Both may move at once only in a classical path, where the distance is greatest at a move's ends.
 */
static pair next_pair(const flip_euclidean *metric, tactic way, pair at) {
    const flip_space *space = &metric->space;
    const pair red_moves = {at.red + 1, at.blue};
    const pair blue_moves = {at.red, at.blue + 1};
    const pair both_move = {at.red + 1, at.blue + 1};
    if (at.red == space->columns || at.blue == space->rows) {
        return at.red == space->columns ? blue_moves : red_moves;
    }
    if (way == RED_FIRST || way == BLUE_FIRST) {
        return way == RED_FIRST ? red_moves : blue_moves;
    }
    if (way == EVEN) {
        const double red_due = (double)both_move.red * (double)space->rows;
        const double blue_due = (double)both_move.blue * (double)space->columns;
        return red_due < blue_due ? red_moves : blue_due < red_due ? blue_moves : both_move;
    }
    const double red_gap = squared_gap(metric, red_moves);
    const double blue_gap = squared_gap(metric, blue_moves);
    if (space->classical && squared_gap(metric, both_move) <= flip_min(red_gap, blue_gap)) {
        return both_move;
    }
    return (red_gap < blue_gap) == space->classical ? red_moves : blue_moves;
}

static double tightest_in_move(const flip_euclidean *metric, pair from, pair to) {
    if (metric->space.classical) {
        return sqrt(squared_gap(metric, to));
    }
    return to.red > from.red ? flip_track_distance(&metric->red, from.red,
                                                   flip_track_point(&metric->blue, to.blue))
                             : flip_track_distance(&metric->blue, from.blue,
                                                   flip_track_point(&metric->red, to.red));
}

bool flip_simple_path_meets(const flip_euclidean *metric, double *threshold, flip_work *work) {
    static const tactic flipped[] = {RED_FIRST, BLUE_FIRST, GREEDY};
    static const tactic classical[] = {EVEN, GREEDY};
    const flip_space *space = &metric->space;
    const size_t count = space->classical ? FLIP_COUNT(classical) : FLIP_COUNT(flipped);
    const double end_bound = flip_end_bound(metric);
    bool found = false;
    for (size_t i = 0; i < count && !(found && *threshold == end_bound); i++) {
        const tactic way = space->classical ? classical[i] : flipped[i];
        double kept = end_bound;
        pair at = {0, 0};
        while (flip_meets(space, kept, *threshold) &&
               (at.red < space->columns || at.blue < space->rows)) {
            const pair next = next_pair(metric, way, at);
            const double tightest = tightest_in_move(metric, at, next);
            kept = flip_meets(space, tightest, kept) ? kept : tightest;
            at = next;
            work->steps++;
        }
        if (flip_meets(space, kept, *threshold)) {
            *threshold = kept;
            found = true;
        }
    }
    return found;
}

void flip_optimise_by_bounds(flip_search *search) {
    flip_search_among_distances(search, true);
    flip_search_confirm(search);
    if (flip_search_is_open(search) && !search->pool->failed) {
        flip_optimise_by_bisection(search);
    }
}
