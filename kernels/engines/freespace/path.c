/* Lays a path through a corridor: reach is carried forwards, and the path picked backwards.
 * A classical path crosses each cell in one straight line. In a flipped one the agents take turns,
 * along lines that the shadows show to be free. */
#include "kernels/engines/freespace/path.h"

typedef struct crossing {
    flip_reach entry, exit;
    flip_span along, across; /* the shadows, along the exit side and across it */
    bool enters_by_wall, exits_by_wall;
} crossing;

static void carry_reach(flip_space *space, flip_corridor corridor, crossing *crossings) {
    const bool all_free = !space->classical && corridor.threshold == 0;
    const flip_span no = FLIP_NO_SPAN;
    for (size_t i = 0; i < corridor.count; i++) {
        const flip_cell_index at = corridor.cells[i];
        const flip_cell cell = all_free
                                   ? (flip_cell){no, no, no, no, no, no}
                                   : flip_cell_at(space, at.column, at.row, corridor.threshold);
        crossing *here = &crossings[i];
        *here = (crossing){.entry = i ? here[-1].exit : flip_start_reach(&cell, space->classical),
                           .enters_by_wall = i && here[-1].exits_by_wall,
                           .exits_by_wall = flip_corridor_exits_by_wall(corridor, i)};
        here->exit = flip_corridor_cross(corridor, i, &cell, space->classical, here->entry);
        if (!space->classical) {
            here->along = here->exits_by_wall ? cell.y : cell.x;
            here->across = here->exits_by_wall ? cell.x : cell.y;
        }
    }
}

static bool same_place(size_t edge, double share, size_t later_edge, double later_share) {
    return (double)(later_edge - edge) + later_share == share;
}

/* The path grows backwards, from the end of its array. */
static void prepend(flip_path *path, flip_cell_index cell, bool by_wall, double across,
                    double along) {
    const flip_waypoint point = {cell.column, cell.row, by_wall ? across : along,
                                 by_wall ? along : across};
    const flip_waypoint *next = path->points;
    if (path->count == 0 || !same_place(point.column, point.x, next->column, next->x) ||
        !same_place(point.row, point.y, next->row, next->y)) {
        *--path->points = point;
        path->count++;
    }
}

/* Adds the turn inside a flipped cell, if any. Says whether the path uses the entry's last point.
 */
static bool prepend_turn(flip_path *path, flip_cell_index cell, const crossing *here, double exit,
                         bool to_last) {
    const bool straight_on = here->enters_by_wall == here->exits_by_wall;
    const flip_passes passes =
        flip_passes_right(straight_on ? here->entry : FLIP_UNREACHED,
                          straight_on ? FLIP_UNREACHED : here->entry, here->across, here->along);
    if (flip_passes_below(passes, here->across, to_last)) {
        return !straight_on;
    }
    prepend(path, cell, here->exits_by_wall, straight_on ? 0 : here->entry.first, exit);
    return straight_on;
}

flip_status flip_path_find(flip_pool *pool, flip_sweeper *sweeper, double value, flip_path *path) {
    flip_corridor corridor;
    const flip_status status = flip_corridor_find(pool, sweeper, value, &corridor);
    if (status != FLIP_OK) {
        return status;
    }
    const size_t most = 2 * corridor.count + 2;
    crossing *crossings = FLIP_TAKE(pool, crossing, corridor.count);
    flip_waypoint *points = FLIP_TAKE(pool, flip_waypoint, most);
    if (pool->failed) {
        return FLIP_NO_MEMORY;
    }
    carry_reach(sweeper->space, corridor, crossings);
    if (crossings[corridor.count - 1].exit.last > 1) {
        return FLIP_BAD_ARGUMENT;
    }
    *path = (flip_path){points + most, 0};
    prepend(path, corridor.cells[corridor.count - 1], true, 1, 1);
    bool to_last = true;
    for (size_t i = corridor.count; i-- > 0;) {
        const crossing *here = &crossings[i];
        const double exit = to_last ? here->exit.last : here->exit.first;
        prepend(path, corridor.cells[i], here->exits_by_wall, 1, exit);
        if (!sweeper->space->classical) {
            to_last = prepend_turn(path, corridor.cells[i], here, exit, to_last);
        }
    }
    prepend(path, corridor.cells[0], true, 0, 0);
    flip_pool_return(pool, crossings);
    return FLIP_OK;
}
