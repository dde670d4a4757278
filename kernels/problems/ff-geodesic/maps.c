/* The tuned ff-geodesic. A shortest-path map for each of Blue's edges measures a whole row of the
 * diagram, and the decision confirms or raises a lower bound from the grid lines. O(m (N + n log
 * N)) a decision, for N walls. Ours. */
#include "kernels/problems/ff-geodesic/kernels.h"

/* Returns the reach of the row's last wall; `alive` says whether any of its ceiling is reached. */
static flip_reach cross_row(const flip_workers *workers, flip_reach *floors, size_t row,
                            bool *alive) {
    const flip_cell_run *run = flip_workers_first_run(workers, row);
    flip_reach wall = FLIP_UNREACHED;
    double lowest = INFINITY;
    if (row == 0) {
        floors[0] = (flip_reach){0, run->y.low < 0 ? INFINITY : 0};
    }
    for (size_t column = 0; column < workers->columns; run++) {
        const flip_cell cell = {.x = run->x, .y = run->y};
        for (; column < run->end; column++) {
            if (flip_is_reached(wall) || flip_is_reached(floors[column])) {
                flip_cell_cross(&cell, false, &wall, &floors[column]);
                lowest = flip_min(lowest, floors[column].first);
            }
        }
    }
    workers->work->cells += workers->columns;
    *alive = lowest <= 1;
    return wall;
}

/* The threshold is at most the ceiling, so the first and last corners are free. */
static bool decide(flip_workers *workers, double threshold, flip_rivals *rivals) {
    (void)rivals;
    flip_reach *floors = FLIP_TAKE(workers->pool, flip_reach, workers->columns);
    const size_t batch_rows = (size_t)workers->count * FLIP_SHIFT_ROWS;
    flip_reach wall = FLIP_UNREACHED;
    bool alive = floors;
    size_t row = 0;
    workers->work->decisions++;
    for (size_t column = 0; alive && column < workers->columns; column++) {
        floors[column] = FLIP_UNREACHED;
    }
    while (alive && row < workers->rows) {
        const size_t end = flip_min_size(row + batch_rows, workers->rows);
        alive = flip_workers_survey(workers, (flip_tile){0, row, workers->columns, end}, threshold);
        for (; alive && row < end; row++) {
            wall = cross_row(workers, floors, row, &alive);
        }
    }
    flip_pool_return(workers->pool, floors);
    return row == workers->rows && wall.last <= 1;
}

flip_status flip_ff_geodesic_maps(const flip_instance *instance, const flip_request *request,
                                  flip_result *result) {
    return flip_diagram_solve(flip_diagram_of_paths, decide, instance, request, result);
}
