/* The plain loop decision: one sweep of the engine from each candidate start, in linear memory.
 *
 * Within a free stretch of the starting line, a lower start can climb to any higher one. So try the
 * stretch's foot. If its paths come back no lower than t, no loop starts below t: try t next.
 * A decision mostly takes one sweep for each stretch, O(n m^2), and at worst one for each cell. */
#include "kernels/closed/loops.h"

static void describe_doubled(flip_space *space, flip_row_part part, flip_cell *cells) {
    flip_gauge *gauge = ((flip_starts *)space)->gauge;
    part.row %= gauge->space->rows;
    gauge->space->describe(gauge->space, part, cells);
    gauge->steps += gauge->row_cost;
}

flip_starts *flip_starts_make(flip_pool *pool, flip_gauge *gauge, flip_work *work) {
    flip_starts *starts = FLIP_TAKE(pool, flip_starts, 1);
    if (pool->failed) {
        return NULL;
    }
    const flip_space *space = gauge->space;
    *starts = (flip_starts){.doubled = {.columns = space->columns,
                                        .rows = 2 * space->rows,
                                        .describe = describe_doubled},
                            .gauge = gauge,
                            .work = work};
    starts->rows = flip_row_sweeper_make(pool, &starts->doubled);
    starts->sides = FLIP_TAKE(pool, flip_span, space->rows);
    return starts;
}

typedef struct stretch {
    flip_start foot, top;
} stretch;

static void sweep_from(flip_starts *starts, flip_start start, flip_start top, double threshold) {
    flip_sweeper *sweeper = &starts->rows.sweeper;
    const flip_tile tile = {0, start.edge, starts->doubled.columns,
                            top.edge + starts->gauge->space->rows + 1};
    for (size_t column = 0; column < tile.column_end; column++) {
        sweeper->front.floors[column] = FLIP_UNREACHED;
    }
    for (size_t row = 0; row < tile.row_end; row++) {
        sweeper->front.walls[row] = FLIP_UNREACHED;
    }
    /* The climb is given here: where an obstacle just touches the stretch, the cells may round
     * the other way. */
    for (size_t row = start.edge; row <= top.edge; row++) {
        const double from = row == start.edge ? start.share : 0;
        sweeper->front.walls[row] =
            (flip_reach){from, row < top.edge || top.share == 1 ? from : INFINITY};
    }
    sweeper->advance(sweeper, tile, threshold, starts->work);
}

/* The lowest point of the stretch that the sweep came back to. */
static bool find_return(const flip_starts *starts, stretch free, flip_start *at) {
    const flip_reach *walls = starts->rows.sweeper.front.walls + starts->gauge->space->rows;
    for (at->edge = free.foot.edge; at->edge <= free.top.edge; at->edge++) {
        const bool above_obstacle = at->edge == free.foot.edge && free.foot.share > 0;
        at->share = above_obstacle ? walls[at->edge].last : walls[at->edge].first;
        if (at->share <= (at->edge == free.top.edge ? free.top.share : 1)) {
            return true;
        }
    }
    return false;
}

static bool try_stretch(flip_starts *starts, stretch free, double threshold) {
    for (flip_start start = free.foot;;) {
        sweep_from(starts, start, free.top, threshold);
        flip_start back;
        if (!find_return(starts, free, &back)) {
            return false;
        }
        if (back.edge < start.edge || (back.edge == start.edge && back.share <= start.share)) {
            return true;
        }
        start = back;
    }
}

bool flip_starts_decide(flip_starts *starts, double threshold) {
    const size_t rows = starts->gauge->space->rows;
    starts->work->decisions++;
    for (size_t row = 0; row < rows; row++) {
        starts->sides[row] = flip_cell_at(&starts->doubled, 0, row, threshold).left;
    }
    flip_start foot = {0, 0};
    for (size_t row = 0; row < rows; row++) {
        const flip_span near = starts->sides[row];
        if (flip_max(near.low, 0) >= flip_min(near.high, 1)) {
            continue;
        }
        const flip_start top =
            near.low >= 0 ? (flip_start){row, near.low} : (flip_start){row - 1, 1};
        if ((near.low >= 0 || foot.edge < row) &&
            try_stretch(starts, (stretch){foot, top}, threshold)) {
            return true;
        }
        foot = near.high <= 1 ? (flip_start){row, near.high} : (flip_start){row + 1, 0};
    }
    return foot.edge < rows && try_stretch(starts, (stretch){foot, {rows - 1, 1}}, threshold);
}
