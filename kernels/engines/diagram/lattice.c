/* The widest monotone path along the diagram's grid lines, where a side's width is the distance
 * between its vertex and its edge. O(nm) time and linear memory. Threads measure a batch of rows,
 * and one then folds them in. */
#include "kernels/engines/diagram/lattice.h"

#include "kernels/base/progress.h"

#include <omp.h>

typedef struct lattice {
    flip_workers *workers;
    size_t lanes; /* 1 or FLIP_RIVALS */
    size_t starts[FLIP_RIVALS];
    size_t start_count;
    double *batch, *best;
    double value;
} lattice;

static flip_storey storey_in(const lattice *grid, size_t index) {
    double *walls = grid->batch + index * (2 * grid->workers->columns + 1);
    return (flip_storey){walls, walls + grid->workers->columns + 1};
}

static void measure(flip_diagram_metric *metric, size_t row, flip_storey widths) {
    metric->walls(metric, row, widths.walls);
    metric->floors(metric, row + 1, widths.floors);
    metric->steps += metric->row_cost;
}

static void measure_batch(const lattice *grid, size_t first, size_t count) {
    const flip_workers *workers = grid->workers;
    if (count == 1) {
        measure(workers->each->metric, first % workers->rows, storey_in(grid, 0));
        return;
    }
#pragma omp parallel for num_threads(workers->count) schedule(static)
    for (size_t i = 0; i < count; i++) {
        measure(workers->each[omp_get_thread_num()].metric, (first + i) % workers->rows,
                storey_in(grid, i));
    }
}

static void climb_alone(double *best, size_t columns, flip_storey widths) {
    double left = best[0] = flip_min(best[0], widths.walls[0]);
    for (size_t i = 1; i <= columns; i++) {
        left = flip_max(flip_min(left, widths.floors[i - 1]), flip_min(best[i], widths.walls[i]));
        best[i] = left;
    }
}

/* At this vertex of Blue, some rivals begin and others have done their lap. */
static void pass_vertex(lattice *grid, size_t vertex, const double *floors) {
    const size_t columns = grid->workers->columns;
    for (size_t lane = 0; lane < grid->start_count; lane++) {
        double *best = grid->best + lane;
        if (vertex == grid->starts[lane]) {
            best[0] = INFINITY;
            for (size_t i = 0; i < columns; i++) {
                best[(i + 1) * grid->lanes] = flip_min(best[i * grid->lanes], floors[i]);
            }
        } else if (vertex == grid->starts[lane] + grid->workers->rows) {
            grid->value = flip_max(grid->value, best[columns * grid->lanes]);
        }
    }
}

static void climb_rows(lattice *grid, size_t first, size_t end, size_t batch_rows) {
    const flip_workers *workers = grid->workers;
    flip_lattice_climb_function *climb =
        grid->lanes == 1 ? climb_alone : FLIP_SIMD_PICK(flip_lattice_climb);
    flip_diagram_metric *metric = workers->each->metric;
    metric->floors(metric, first, grid->batch);
    pass_vertex(grid, first, grid->batch);
    for (size_t row = first; row < end; row += batch_rows) {
        const size_t count = flip_min_size(batch_rows, end - row);
        measure_batch(grid, row, count);
        flip_progress_note(row - first, end - first);
        for (size_t i = 0; i < count; i++) {
            workers->work->cells += workers->columns;
            climb(grid->best, workers->columns, storey_in(grid, i));
            pass_vertex(grid, row + i + 1, storey_in(grid, i).floors);
        }
    }
}

double flip_lattice_value(flip_workers *workers, const flip_rivals *rivals) {
    const size_t batch_rows = workers->count == 1 ? 1 : (size_t)workers->count * FLIP_SHIFT_ROWS;
    lattice grid = {.workers = workers,
                    .lanes = rivals->count == 1 ? 1 : FLIP_RIVALS,
                    .start_count = rivals->count};
    size_t lowest = SIZE_MAX;
    size_t highest = 0;
    for (size_t i = 0; i < rivals->count; i++) {
        /* A start inside an edge lies just above an obstacle, so the vertex after it is free. */
        grid.starts[i] = (rivals->starts[i].edge + (rivals->starts[i].share > 0)) % workers->rows;
        lowest = flip_min_size(lowest, grid.starts[i]);
        highest = flip_max_size(highest, grid.starts[i]);
    }
    grid.batch = FLIP_TAKE(workers->pool, double, (2 * workers->columns + 1) * batch_rows);
    grid.best = FLIP_TAKE_ZEROS(workers->pool, double, (workers->columns + 1) * grid.lanes);
    if (!workers->pool->failed) {
        climb_rows(&grid, lowest, highest + workers->rows, batch_rows);
    }
    flip_pool_return(workers->pool, grid.batch);
    flip_pool_return(workers->pool, grid.best);
    return workers->each->metric->squared ? sqrt(grid.value) : grid.value;
}
