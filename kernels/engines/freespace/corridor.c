/* Traces a path backwards by halving. Sweep the first half of a tile, trace the second half from
 * the front so found, and then, if the path came through the cut, the first half up to there.
 * That costs a few sweeps, and the saved fronts shrink geometrically.
 *
 * Each level eases the threshold a little. What one sweep has reached is then reached again below
 * it, even by a sweeper whose rounding depends on how the tiles are cut. */
#include "kernels/engines/freespace/path.h"

#include <string.h>

/* A side of a cell, and which of its two reached points the path uses. */
typedef struct gate {
    flip_cell_index cell;
    bool is_wall, is_last;
} gate;

typedef struct tracer {
    flip_sweeper *sweeper;
    flip_corridor *corridor;
    size_t untraced;
    flip_work work;
} tracer;

/* Says by which side the path to the right side came; `is_wall` means the left. */
static gate source_of_right(flip_reach left, flip_reach bottom, flip_span x, flip_span y,
                            bool to_last) {
    if (flip_passes_below(flip_passes_right(left, bottom, x, y), x, to_last)) {
        return (gate){.is_wall = bottom.last > 1, .is_last = bottom.last <= 1};
    }
    const bool climbs = bottom.first <= flip_min(x.low, 1);
    return (gate){.is_wall = !climbs, .is_last = !climbs};
}

static gate trace_cell(tracer *trace, gate exit, double threshold) {
    flip_space *space = trace->sweeper->space;
    const flip_reach wall = trace->sweeper->front.walls[exit.cell.row];
    const flip_reach floor = trace->sweeper->front.floors[exit.cell.column];
    trace->corridor->cells[--trace->untraced] = exit.cell;
    if (space->classical) {
        return (gate){exit.cell, exit.is_wall ? !flip_is_reached(floor) : flip_is_reached(wall),
                      false};
    }
    const flip_cell cell = flip_cell_at(space, exit.cell.column, exit.cell.row, threshold);
    const gate entry = exit.is_wall ? source_of_right(wall, floor, cell.x, cell.y, exit.is_last)
                                    : source_of_right(floor, wall, cell.y, cell.x, exit.is_last);
    return (gate){exit.cell, entry.is_wall == exit.is_wall, entry.is_last};
}

static void copy_front(flip_front to, flip_front from, flip_tile tile) {
    memcpy(to.walls, from.walls, (tile.row_end - tile.row) * sizeof(flip_reach));
    memcpy(to.floors, from.floors, (tile.column_end - tile.column) * sizeof(flip_reach));
}

/* The tile runs from `corner` to the exit's cell. Gives the gate by which the path enters it. */
static gate trace_tile(tracer *trace, flip_cell_index corner, gate exit, double threshold,
                       flip_reach *spare) {
    flip_sweeper *sweeper = trace->sweeper;
    const size_t width = exit.cell.column + 1 - corner.column;
    const size_t height = exit.cell.row + 1 - corner.row;
    threshold = flip_max(0, flip_eased(sweeper->space, threshold, FLIP_SLACK));
    if (width == 1 && height == 1) {
        const double eased = flip_eased(sweeper->space, threshold, FLIP_SLACK);
        const double so_far = trace->corridor->threshold;
        trace->corridor->threshold =
            sweeper->space->classical ? flip_max(so_far, eased) : flip_min(so_far, eased);
        return trace_cell(trace, exit, threshold);
    }
    const bool cuts_columns = width > height;
    flip_tile half = {corner.column, corner.row, corner.column + width, corner.row + height};
    flip_cell_index middle = corner;
    if (cuts_columns) {
        middle.column = half.column_end = corner.column + width / 2;
    } else {
        middle.row = half.row_end = corner.row + height / 2;
    }
    const flip_front live = {sweeper->front.walls + corner.row,
                             sweeper->front.floors + corner.column};
    const flip_front saved = {spare, spare + height};
    copy_front(saved, live, half);
    sweeper->advance(sweeper, half, threshold, &trace->work);
    gate entry = trace_tile(trace, middle, exit, threshold, spare + width + height);
    if (entry.is_wall != cuts_columns) {
        return entry;
    }
    copy_front(live, saved, half);
    --*(cuts_columns ? &entry.cell.column : &entry.cell.row);
    return trace_tile(trace, corner, entry, threshold, spare);
}

/* Eases the value until there is a path. */
static bool settle(flip_sweeper *sweeper, double value, double *threshold) {
    static const double easings[] = {4 * FLIP_SLACK, 0x1p-35, 0.6 * FLIP_TOLERANCE};
    flip_work work = {0};
    for (size_t i = 0; i < FLIP_COUNT(easings); i++) {
        *threshold = flip_max(0, flip_eased(sweeper->space, value, easings[i]));
        if (flip_sweeper_decide(sweeper, *threshold, &work)) {
            return true;
        }
    }
    return false;
}

/* Red walks, then Blue: the corridor for a threshold at which everything is free. */
static void go_round(const flip_space *space, flip_corridor *corridor) {
    for (size_t i = 0; i < corridor->count; i++) {
        const size_t column = flip_min_size(i, space->columns - 1);
        corridor->cells[i] = (flip_cell_index){column, i - column};
    }
}

flip_status flip_corridor_find(flip_pool *pool, flip_sweeper *sweeper, double value,
                               flip_corridor *corridor) {
    const flip_space *space = sweeper->space;
    const size_t count = space->columns + space->rows - 1;
    *corridor = (flip_corridor){FLIP_TAKE(pool, flip_cell_index, count), count, 0};
    /* Width plus height falls to 3/4 of itself, and a half, with each level. */
    flip_reach *spare = FLIP_TAKE(pool, flip_reach, 4 * count + 512);
    if (pool->failed) {
        return FLIP_NO_MEMORY;
    }
    if (isinf(value) || !settle(sweeper, value, &corridor->threshold)) {
        return FLIP_BAD_ARGUMENT;
    }
    if (!space->classical && corridor->threshold < 256 * FLIP_SLACK) {
        corridor->threshold = 0;
        go_round(space, corridor);
    } else {
        tracer trace = {.sweeper = sweeper, .corridor = corridor, .untraced = count};
        const gate end = {{space->columns - 1, space->rows - 1}, .is_wall = true, .is_last = true};
        flip_sweeper_start(sweeper, flip_whole_tile(space), corridor->threshold);
        trace_tile(&trace, (flip_cell_index){0, 0}, end, corridor->threshold, spare);
        if (trace.untraced) {
            return FLIP_BAD_ARGUMENT;
        }
    }
    flip_pool_return(pool, spare);
    return FLIP_OK;
}

flip_reach flip_corridor_cross(flip_corridor corridor, size_t i, const flip_cell *cell,
                               bool classical, flip_reach entry) {
    const bool enters_by_wall = i > 0 && flip_corridor_exits_by_wall(corridor, i - 1);
    flip_reach wall = enters_by_wall ? entry : FLIP_UNREACHED;
    flip_reach floor = enters_by_wall ? FLIP_UNREACHED : entry;
    flip_cell_cross(cell, classical, &wall, &floor);
    return flip_corridor_exits_by_wall(corridor, i) ? wall : floor;
}
