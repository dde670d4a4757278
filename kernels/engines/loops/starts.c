/* The plain loop decision: one sweep of the engine from each candidate start, in linear memory.
 *
 * Within a free stretch of the starting line, a lower start can climb to any higher one. So try the
 * stretch's foot. If its paths come back no lower than t, no loop starts below t: try t next.
 * A decision mostly takes one sweep for each stretch, O(n m^2), and at worst one for each cell. */
#include "kernels/engines/loops/loops.h"

#include "kernels/base/progress.h"

typedef struct sweeps {
    flip_space doubled;
    flip_diagram_metric *metric;
    flip_row_sweeper rows;
    flip_span *sides; /* the near part of each wall on that line */
    flip_work *work;
} sweeps;

static void describe_doubled(flip_space *space, flip_row_part part, flip_cell *cells) {
    flip_diagram_metric *metric = ((sweeps *)space)->metric;
    flip_progress_note(part.row, space->rows);
    part.row %= metric->space->rows;
    metric->space->describe(metric->space, part, cells);
    metric->steps += metric->row_cost;
}

typedef struct stretch {
    flip_start foot, top;
} stretch;

static void sweep_from(sweeps *starts, flip_start start, flip_start top, double threshold) {
    flip_sweeper *sweeper = &starts->rows.sweeper;
    const flip_tile tile = {0, start.edge, starts->doubled.columns,
                            top.edge + starts->metric->space->rows + 1};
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
static bool find_return(const sweeps *starts, stretch free, flip_start *at) {
    const flip_reach *walls = starts->rows.sweeper.front.walls + starts->metric->space->rows;
    for (at->edge = free.foot.edge; at->edge <= free.top.edge; at->edge++) {
        const bool above_obstacle = at->edge == free.foot.edge && free.foot.share > 0;
        at->share = above_obstacle ? walls[at->edge].last : walls[at->edge].first;
        if (at->share <= (at->edge == free.top.edge ? free.top.share : 1)) {
            return true;
        }
    }
    return false;
}

static bool try_stretch(sweeps *starts, stretch free, double threshold) {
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

static bool decide(void *context, double threshold) {
    sweeps *starts = context;
    const size_t rows = starts->metric->space->rows;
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

flip_status flip_starts_solve(flip_diagram_maker *make, const flip_instance *instance,
                              const flip_request *request, flip_result *result) {
    flip_pool pool = {0};
    const flip_diagram diagram = make(&pool, instance, result);
    const flip_space space = diagram.plane.space;
    sweeps starts = {
        {.columns = space.columns, .rows = 2 * space.rows, .describe = describe_doubled},
        pool.failed ? NULL : flip_diagram_metric_make(&pool, &diagram),
        .work = &result->work};
    starts.rows = flip_row_sweeper_make(&pool, &starts.doubled);
    starts.sides = FLIP_TAKE(&pool, flip_span, space.rows);
    if (!pool.failed) {
        flip_diagram_bisect(starts.metric, decide, &starts, request, result);
    }
    return flip_pool_close(&pool, FLIP_OK);
}
