/* Finding the path that a decision promises, for any metric and sweeper, in linear memory. */
#pragma once

#include "kernels/engines/freespace/space.h"

typedef struct flip_cell_index {
    size_t column, row;
} flip_cell_index;

/* The columns + rows - 1 cells that a path crosses, from first to last. */
typedef struct flip_corridor {
    flip_cell_index *cells;
    size_t count;
    double threshold; /* one that a path through it meets, with slack to spare */
} flip_corridor;

/* The path ends by the last cell's wall. */
static inline bool flip_corridor_exits_by_wall(flip_corridor corridor, size_t i) {
    return i + 1 == corridor.count || corridor.cells[i + 1].row == corridor.cells[i].row;
}

/* The reach on the side by which the corridor leaves its cell i, from that on the side by which it
 * enters. For the first cell that is flip_start_reach. */
flip_reach flip_corridor_cross(flip_corridor corridor, size_t i, const flip_cell *cell,
                               bool classical, flip_reach entry);

/* Red is at share x of its edge `column`, and Blue at share y of its edge `row`. */
typedef struct flip_waypoint {
    size_t column, row;
    double x, y;
} flip_waypoint;

/* Neighbouring points differ, and lie in one cell; the straight line between them is free. */
typedef struct flip_path {
    flip_waypoint *points;
    size_t count;
} flip_path;

/* These two take the diagram's value, and ease it by up to 0.6 of the tolerance if they must.
 * FLIP_BAD_ARGUMENT means that there is no path even then. The results belong to the pool. */
flip_status flip_corridor_find(flip_pool *pool, flip_sweeper *sweeper, double value,
                               flip_corridor *corridor);
flip_status flip_path_find(flip_pool *pool, flip_sweeper *sweeper, double value, flip_path *path);
