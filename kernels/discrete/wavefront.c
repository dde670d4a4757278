/* Threads over tiles of register strips. The tiles of one anti-diagonal share no row or column, so
 * they move the same frontier at once. Time nm / threads, memory n + m. */
#include "kernels/discrete/kernels.h"
#include "kernels/discrete/strips.h"

#include <math.h>

/* Small tiles keep all threads busy at the two ends; large ones hide a strip's start and the wait
 * after each anti-diagonal. */
enum { TILES_PER_THREAD = 16, SMALLEST_SIDE = 256, LARGEST_SIDE = 4096 };

static size_t tile_side(size_t length, int threads) {
    const size_t side = length / TILES_PER_THREAD / (size_t)threads;
    return flip_min_size(flip_max_size(side - side % FLIP_STRIP_ROWS, SMALLEST_SIDE), LARGEST_SIDE);
}

double flip_discrete_wavefront(const flip_table *table) {
    const size_t height = tile_side(table->red.count, table->threads);
    const size_t width = tile_side(table->blue.count, table->threads);
    const size_t down = (table->red.count + height - 1) / height;
    const size_t across = (table->blue.count + width - 1) / width;
    const flip_strips strips = FLIP_SIMD_PICK(flip_strips_open)(table);
    double *corners = FLIP_TAKE(table->pool, double, down); /* of each row's next tile */
    if (table->pool->failed) {
        return 0;
    }
    flip_fill(corners, down, -INFINITY);
    corners[0] = INFINITY;
    flip_strips_sweeper *sweep = FLIP_SIMD_PICK(flip_strips_sweep);
#pragma omp parallel num_threads(table->threads) if (down > 1 && across > 1)
    for (size_t wave = 0; wave < down + across - 1; wave++) {
        const size_t end = flip_min_size(wave + 1, down);
#pragma omp for schedule(dynamic)
        for (size_t i = wave < across ? 0 : wave + 1 - across; i < end; i++) {
            const size_t j = wave - i;
            const flip_rectangle tile = {i * height, flip_min_size((i + 1) * height, strips.rows),
                                         j * width, flip_min_size((j + 1) * width, strips.columns)};
            const double corner = corners[i];
            corners[i] = strips.above[tile.column_end - 1];
            sweep(&strips, tile, corner);
        }
    }
    table->result->work.cells += flip_table_cells(table);
    return strips.above[strips.columns - 1];
}
