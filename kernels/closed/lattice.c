/* The widest monotone path along the diagram's grid lines, where a side's width is the distance
 * between its vertex and its edge. O(nm) time and linear memory. Threads measure a batch of rows,
 * and one then folds them in. */
#include "kernels/closed/lattice.h"

#include <omp.h>

typedef struct lattice {
    flip_crew *crew;
    size_t lanes; /* 1 or FLIP_RIVALS */
    size_t starts[FLIP_RIVALS];
    size_t start_count;
    double *batch, *best;
    double value;
} lattice;

static flip_storey storey_in(const lattice *grid, size_t index) {
    double *walls = grid->batch + index * (2 * grid->crew->columns + 1);
    return (flip_storey){walls, walls + grid->crew->columns + 1};
}

static void measure(flip_gauge *gauge, size_t row, flip_storey widths) {
    gauge->walls(gauge, row, widths.walls);
    gauge->floors(gauge, row + 1, widths.floors);
    gauge->steps += gauge->row_cost;
}

static void measure_batch(const lattice *grid, size_t first, size_t count) {
    const flip_crew *crew = grid->crew;
    if (count == 1) {
        measure(crew->workers->gauge, first % crew->rows, storey_in(grid, 0));
        return;
    }
#pragma omp parallel for num_threads(crew->count) schedule(static)
    for (size_t i = 0; i < count; i++) {
        measure(crew->workers[omp_get_thread_num()].gauge, (first + i) % crew->rows,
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
static void visit(lattice *grid, size_t vertex, const double *floors) {
    const size_t columns = grid->crew->columns;
    for (size_t lane = 0; lane < grid->start_count; lane++) {
        double *best = grid->best + lane;
        if (vertex == grid->starts[lane]) {
            best[0] = INFINITY;
            for (size_t i = 0; i < columns; i++) {
                best[(i + 1) * grid->lanes] = flip_min(best[i * grid->lanes], floors[i]);
            }
        } else if (vertex == grid->starts[lane] + grid->crew->rows) {
            grid->value = flip_max(grid->value, best[columns * grid->lanes]);
        }
    }
}

static void climb_rows(lattice *grid, size_t first, size_t end, size_t batch_rows) {
    const flip_crew *crew = grid->crew;
    flip_lattice_climb_function *climb =
        grid->lanes == 1 ? climb_alone : FLIP_SIMD_PICK(flip_lattice_climb);
    flip_gauge *gauge = crew->workers->gauge;
    gauge->floors(gauge, first, grid->batch);
    visit(grid, first, grid->batch);
    for (size_t row = first; row < end; row += batch_rows) {
        const size_t count = flip_min_size(batch_rows, end - row);
        measure_batch(grid, row, count);
        for (size_t i = 0; i < count; i++) {
            climb(grid->best, crew->columns, storey_in(grid, i));
            visit(grid, row + i + 1, storey_in(grid, i).floors);
        }
    }
    crew->work->cells += crew->columns * (end - first);
}

double flip_lattice_value(flip_crew *crew, const flip_rivals *rivals) {
    const size_t batch_rows = crew->count == 1 ? 1 : (size_t)crew->count * FLIP_SHIFT_ROWS;
    lattice grid = {
        .crew = crew, .lanes = rivals->count == 1 ? 1 : FLIP_RIVALS, .start_count = rivals->count};
    size_t lowest = SIZE_MAX;
    size_t highest = 0;
    for (size_t i = 0; i < rivals->count; i++) {
        /* A start inside an edge lies just above an obstacle, so the vertex after it is free. */
        grid.starts[i] = (rivals->starts[i].edge + (rivals->starts[i].share > 0)) % crew->rows;
        lowest = flip_min_size(lowest, grid.starts[i]);
        highest = flip_max_size(highest, grid.starts[i]);
    }
    grid.batch = FLIP_TAKE(crew->pool, double, (2 * crew->columns + 1) * batch_rows);
    grid.best = FLIP_TAKE_ZEROS(crew->pool, double, (crew->columns + 1) * grid.lanes);
    if (!crew->pool->failed) {
        climb_rows(&grid, lowest, highest + crew->rows, batch_rows);
    }
    flip_pool_return(crew->pool, grid.batch);
    flip_pool_return(crew->pool, grid.best);
    return crew->workers->gauge->squared ? sqrt(grid.value) : grid.value;
}
