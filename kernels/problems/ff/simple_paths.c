/* Paths from vertex pair to vertex pair that take linear time, and often attain the value. */
#include "kernels/problems/ff/search.h"

typedef enum tactic { GREEDY, EVEN, RED_FIRST, BLUE_FIRST } tactic;

typedef struct pair {
    size_t red, blue;
} pair;

static double squared_gap(const flip_euclidean *metric, pair at) {
    return flip_squared_gap(flip_track_point(&metric->red, at.red),
                            flip_track_point(&metric->blue, at.blue), metric->red.dimension);
}

static double end_bound_of(const flip_euclidean *metric, flip_tile tile) {
    const double first = squared_gap(metric, (pair){tile.column, tile.row});
    const double last = squared_gap(metric, (pair){tile.column_end, tile.row_end});
    return sqrt(metric->space.classical ? flip_max(first, last) : flip_min(first, last));
}

double flip_end_bound(const flip_euclidean *metric) {
    return end_bound_of(metric, flip_whole_tile(&metric->space));
}

/* Both may move at once only in a classical path, where the distance is greatest at a move's ends.
 */
static pair next_pair(const flip_euclidean *metric, flip_tile tile, tactic way, pair at) {
    const flip_space *space = &metric->space;
    const pair red_moves = {at.red + 1, at.blue};
    const pair blue_moves = {at.red, at.blue + 1};
    const pair both_move = {at.red + 1, at.blue + 1};
    if (at.red == tile.column_end || at.blue == tile.row_end) {
        return at.red == tile.column_end ? blue_moves : red_moves;
    }
    if (way == RED_FIRST || way == BLUE_FIRST) {
        return way == RED_FIRST ? red_moves : blue_moves;
    }
    if (way == EVEN) {
        const double red_due =
            (double)(both_move.red - tile.column) * (double)(tile.row_end - tile.row);
        const double blue_due =
            (double)(both_move.blue - tile.row) * (double)(tile.column_end - tile.column);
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

bool flip_simple_path_meets(const flip_euclidean *metric, flip_tile tile, double *threshold,
                            flip_work *work) {
    static const tactic flipped[] = {RED_FIRST, BLUE_FIRST, GREEDY};
    static const tactic classical[] = {EVEN, GREEDY};
    const flip_space *space = &metric->space;
    const size_t count = space->classical ? FLIP_COUNT(classical) : FLIP_COUNT(flipped);
    const double end_bound = end_bound_of(metric, tile);
    bool found = false;
    for (size_t i = 0; i < count && !(found && *threshold == end_bound); i++) {
        const tactic way = space->classical ? classical[i] : flipped[i];
        double kept = end_bound;
        pair at = {tile.column, tile.row};
        while (flip_meets(space, kept, *threshold) &&
               (at.red < tile.column_end || at.blue < tile.row_end)) {
            const pair next = next_pair(metric, tile, way, at);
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
