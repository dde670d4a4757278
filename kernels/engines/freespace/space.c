/* The row sweep, and the decision that any sweeper gives: O(nm) time and O(n + m) memory. */
#include "kernels/engines/freespace/space.h"

flip_front flip_front_make(flip_pool *pool, const flip_space *space) {
    flip_reach *walls = FLIP_TAKE(pool, flip_reach, space->rows);
    return (flip_front){walls, FLIP_TAKE(pool, flip_reach, space->columns)};
}

static void advance_by_rows(flip_sweeper *sweeper, flip_tile tile, double threshold,
                            flip_work *work) {
    flip_space *space = sweeper->space;
    flip_cell *cells = ((flip_row_sweeper *)sweeper)->cells;
    const flip_front front = sweeper->front;
    const bool classical = space->classical;
    flip_row_part part = {.first = tile.column, .end = tile.column_end, .threshold = threshold};
    const bool cuts_diagram = tile.column == 0 && tile.column_end == space->columns;
    for (; tile.row < tile.row_end; tile.row++) {
        if (cuts_diagram && !flip_front_enters(front, tile)) {
            return;
        }
        part.row = tile.row;
        space->describe(space, part, cells + tile.column);
        part.follows = true;
        flip_reach wall = front.walls[tile.row];
        for (size_t column = tile.column; column < tile.column_end; column++) {
            flip_cell_cross(&cells[column], classical, &wall, &front.floors[column]);
        }
        front.walls[tile.row] = wall;
        work->cells += tile.column_end - tile.column;
    }
}

flip_row_sweeper flip_row_sweeper_make(flip_pool *pool, flip_space *space) {
    flip_row_sweeper made = {.sweeper = {space, flip_front_make(pool, space), advance_by_rows}};
    made.cells = FLIP_TAKE(pool, flip_cell, space->columns);
    return made;
}

static bool is_free(const flip_space *space, flip_span side, double at) {
    return space->classical ? side.low <= at && at <= side.high : !flip_span_covers(side, at);
}

bool flip_sweeper_start(flip_sweeper *sweeper, flip_tile tile, double threshold) {
    flip_space *space = sweeper->space;
    const flip_span end = flip_cell_at(space, tile.column_end - 1, tile.row_end - 1, threshold).top;
    const flip_cell start = flip_cell_at(space, tile.column, tile.row, threshold);
    if (!is_free(space, start.bottom, 0) || !is_free(space, end, 1)) {
        return false;
    }
    flip_reach_fill(sweeper->front.walls, tile.row, tile.row_end, FLIP_UNREACHED);
    flip_reach_fill(sweeper->front.floors, tile.column, tile.column_end, FLIP_UNREACHED);
    sweeper->front.floors[tile.column] = flip_start_reach(&start, space->classical);
    return true;
}

bool flip_sweeper_decide_in(flip_sweeper *sweeper, flip_tile tile, double threshold,
                            flip_work *work) {
    const flip_space *space = sweeper->space;
    work->decisions++;
    if (threshold < 0 || isinf(threshold) || (threshold == 0 && !space->classical)) {
        return (threshold > 0) == space->classical;
    }
    if (!flip_sweeper_start(sweeper, tile, threshold)) {
        return false;
    }
    sweeper->advance(sweeper, tile, threshold, work);
    return sweeper->front.walls[tile.row_end - 1].last <= 1;
}

bool flip_sweeper_decide(flip_sweeper *sweeper, double threshold, flip_work *work) {
    return flip_sweeper_decide_in(sweeper, flip_whole_tile(sweeper->space), threshold, work);
}
