/* The widest monotone path along the diagram's grid lines, where a side's width is the distance
 * between its vertex and its edge. O(nm) time and linear memory. Threads measure a batch of rows,
 * and one then folds them in. */
#include "kernels/closed/crew.h"

#include <omp.h>

/* What leads to the vertex row above: the walls of a row of cells, then its ceiling. */
typedef struct storey {
    double *walls, *floors;
} storey;

static storey storey_in(double *batch, size_t columns, size_t index) {
    double *walls = batch + index * (2 * columns + 1);
    return (storey){walls, walls + columns + 1};
}

static void measure(flip_gauge *gauge, size_t row, storey widths) {
    gauge->walls(gauge, row, widths.walls);
    gauge->floors(gauge, row + 1, widths.floors);
    gauge->steps += gauge->row_cost;
}

static void climb(double *best, size_t columns, storey widths) {
    double left = best[0] = flip_min(best[0], widths.walls[0]);
    for (size_t i = 1; i <= columns; i++) {
        left = flip_max(flip_min(left, widths.floors[i - 1]), flip_min(best[i], widths.walls[i]));
        best[i] = left;
    }
}

static void climb_batch(flip_crew *crew, size_t first, size_t count, double *batch, double *best) {
    if (crew->count == 1) {
        measure(crew->workers->gauge, first % crew->rows, storey_in(batch, crew->columns, 0));
    } else {
#pragma omp parallel for num_threads(crew->count) schedule(static)
        for (size_t i = 0; i < count; i++) {
            measure(crew->workers[omp_get_thread_num()].gauge, (first + i) % crew->rows,
                    storey_in(batch, crew->columns, i));
        }
    }
    for (size_t i = 0; i < count; i++) {
        climb(best, crew->columns, storey_in(batch, crew->columns, i));
    }
}

double flip_lattice_value(flip_crew *crew, size_t vertex) {
    const size_t columns = crew->columns;
    const size_t batch_rows = crew->count == 1 ? 1 : (size_t)crew->count * FLIP_SHIFT_ROWS;
    double *batch = FLIP_TAKE(crew->pool, double, (2 * columns + 1) * batch_rows);
    double *best = FLIP_TAKE(crew->pool, double, columns + 1);
    if (crew->pool->failed) {
        return 0;
    }
    flip_gauge *gauge = crew->workers->gauge;
    best[0] = INFINITY;
    gauge->floors(gauge, vertex, best + 1);
    for (size_t i = 1; i <= columns; i++) {
        best[i] = flip_min(best[i], best[i - 1]);
    }
    for (size_t done = 0; done < crew->rows; done += batch_rows) {
        climb_batch(crew, vertex + done, flip_min_size(batch_rows, crew->rows - done), batch, best);
    }
    crew->work->cells += columns * crew->rows;
    const double value = gauge->squared ? sqrt(best[columns]) : best[columns];
    flip_pool_return(crew->pool, batch);
    flip_pool_return(crew->pool, best);
    return value;
}
