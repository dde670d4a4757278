/* `wavefront`: the best score, with threads over tiles of the strips of `simd`. The tiles of one
 * anti-diagonal share no row or column, so they move the same frontier at once.
 * Time nm / threads, memory n + m. Source: ours. */
#include "kernels/problems/dff/wavefront.h"

#include "kernels/problems/dff/implementations.h"

#include <math.h>

enum { SMALLEST_SIDE = 256, LARGEST_SIDE = 4096, FEWEST_CELLS = SMALLEST_SIDE * SMALLEST_SIDE };

typedef struct tile_shape {
    size_t height, width;
} tile_shape;

static size_t side_for(size_t length, size_t tiles, size_t smallest) {
    const size_t side = flip_max_size((length + tiles - 1) / tiles, smallest);
    return flip_min_size((side + FLIP_STRIP_ROWS - 1) / FLIP_STRIP_ROWS * FLIP_STRIP_ROWS,
                         LARGEST_SIDE);
}

/* Wide tiles hide the start of a strip, and low ones keep all threads busy at the table's two ends.
 * Square ones are more often skipped. */
static tile_shape shape_tiles(const flip_strips *strips, size_t threads, bool may_skip) {
    const size_t narrowest = threads == 1 ? 4 * SMALLEST_SIDE : SMALLEST_SIDE;
    const size_t width = side_for(strips->columns, (may_skip ? 16 : 4) * threads, narrowest);
    return (tile_shape){
        side_for(strips->rows, (may_skip ? 16 : 32) * threads, FEWEST_CELLS / width), width};
}

/* Gives the number of cells computed. A skipped tile leaves the frontier as it was: too low. */
static uint64_t cross_tile(const flip_strips *strips, flip_rectangle tile, double *corner,
                           double floor) {
    tile.row_end = flip_min_size(tile.row_end, strips->rows);
    tile.column_end = flip_min_size(tile.column_end, strips->columns);
    const double own_corner = *corner;
    *corner = strips->above[tile.column_end - 1];
    if (own_corner <= floor &&
        !flip_any_above(strips->above, tile.column, tile.column_end, floor) &&
        !flip_any_above(strips->left, tile.row, tile.row_end, floor)) {
        return 0;
    }
    return FLIP_SIMD_PICK(flip_strips_sweep)(strips, tile, own_corner);
}

double flip_wavefront_sweep(const flip_table *table, const flip_strips *strips, double floor) {
    const tile_shape shape = shape_tiles(strips, (size_t)table->threads, floor > -INFINITY);
    const size_t height = shape.height;
    const size_t width = shape.width;
    const size_t down = (strips->rows + height - 1) / height;
    const size_t across = (strips->columns + width - 1) / width;
    double *corners = FLIP_TAKE(table->pool, double, down); /* of each row's next tile */
    if (!corners) {
        return 0;
    }
    flip_fill(strips->above, strips->columns, -INFINITY);
    flip_fill(strips->left, strips->rows, -INFINITY);
    flip_fill(corners, down, -INFINITY);
    corners[0] = INFINITY;
    uint64_t cells = 0;
#pragma omp parallel num_threads(table->threads) if (down > 1 && across > 1) reduction(+ : cells)
    for (size_t wave = 0; wave < down + across - 1; wave++) {
        const size_t end = flip_min_size(wave + 1, down);
#pragma omp for schedule(dynamic)
        for (size_t i = wave < across ? 0 : wave + 1 - across; i < end; i++) {
            const size_t j = wave - i;
            const flip_rectangle tile = {i * height, (i + 1) * height, j * width, (j + 1) * width};
            cells += cross_tile(strips, tile, &corners[i], floor);
        }
    }
    table->result->work.cells += cells;
    return flip_max(strips->above[strips->columns - 1], floor);
}

double flip_discrete_wavefront(const flip_table *table) {
    const flip_strips strips = FLIP_SIMD_PICK(flip_strips_open)(table);
    return table->pool->failed ? 0 : flip_wavefront_sweep(table, &strips, -INFINITY);
}
