/* Anti-diagonals in vectors. With Blue reversed, both curves are read forwards along one.
 *
 * The rows are cut into bands that fit the first-level cache. Each band takes a run of
 * anti-diagonals at a time, one run behind the band above, so threads wait for each other once a
 * run. */
#include "kernels/problems/dff/axes.h"
#include "kernels/problems/dff/sweeps.h"

enum { BAND_ROWS = 384, RUN = 256 }; /* both even */

/* For a band's latest anti-diagonal, each row's best, and what the row offers the next below it:
 * the higher of its last two bests. The offers take turns, and those from above the band come
 * first. */
typedef struct band {
    double best[BAND_ROWS];
    double offers[2][FLIP_CACHE_LINE + BAND_ROWS];
} band;

typedef struct sweep {
    flip_axes red, blue;
    double *frontier; /* for each column, the offer of the last band to pass it */
} sweep;

/* A vector of one anti-diagonal's cells. */
typedef struct crossed {
    vec best, offers;
} crossed;

FLIP_INLINE crossed cross(vec scores, vec left, vec offered) {
    const vec best = vec_min(scores, vec_max(offered, left));
    return (crossed){best, vec_max(best, left)};
}

/* The band's anti-diagonals `sum` and `sum + 1`, counted from its own corner. Two to a pass halve
 * the stores. Lanes left of the table stay at minus infinity, and those past it lead nowhere. */
FLIP_INLINE uint64_t cross_two(sweep all, band *own, size_t top, size_t sum, size_t dimension,
                               bool classical) {
    const size_t height = flip_min_size(BAND_ROWS, all.red.count - top);
    const size_t columns = all.blue.count;
    double *offered = own->offers[sum / 2 % 2] + FLIP_CACHE_LINE - 1;
    double *offers = own->offers[!(sum / 2 % 2)] + FLIP_CACHE_LINE;
    const size_t low = sum < columns ? 0 : sum + 1 - columns;
    const size_t high = flip_min_size(sum + 2, height);
    offered[0] = sum < columns ? all.frontier[sum] : -INFINITY;
    crossed first = {.offers = vec_splat(sum + 1 < columns ? all.frontier[sum + 1] : -INFINITY)};
#pragma GCC unroll 2
    for (size_t row = low / LANES * LANES; row < high; row += LANES) {
        const ptrdiff_t reversed = (ptrdiff_t)(columns - 1 + row) - (ptrdiff_t)sum;
        const vec before = first.offers;
        first = cross(
            flip_axes_scores(all.red, top + row, false, all.blue, reversed, dimension, classical),
            load_once(own->best + row), vec_load(offered + row));
        const crossed second = cross(flip_axes_scores(all.red, top + row, false, all.blue,
                                                      reversed - 1, dimension, classical),
                                     first.best, vec_shift_up(first.offers, before));
        vec_store(own->best + row, second.best);
        vec_store(offers + row, second.offers);
    }
    const size_t lane = (height - 1) % LANES;
    if (sum + 1 >= height) {
        all.frontier[sum + 1 - height] = first.offers[lane];
    }
    if (sum + 2 == height + columns) {
        own->best[height - 1] = first.best[lane];
    } else if (high == height) {
        all.frontier[sum + 2 - height] = offers[height - 1];
    }
    return flip_min_size(sum + 1, height) - low + high - (low + (sum + 1 >= columns));
}

FLIP_INLINE uint64_t advance(sweep all, band *own, size_t top, size_t first, size_t end,
                             size_t dimension, bool classical) {
    const size_t diagonals = flip_min_size(BAND_ROWS, all.red.count - top) + all.blue.count - 1;
    uint64_t count = 0;
    for (size_t sum = first; sum < flip_min_size(end, diagonals); sum += 2) {
        count += cross_two(all, own, top, sum, dimension, classical);
    }
    return count;
}

static uint64_t take_run(const flip_table *table, sweep all, band *own, size_t top, size_t run) {
    if (run * RUN <= top) {
        for (size_t row = 0; row < flip_min_size(BAND_ROWS, all.red.count - top + LANES); row++) {
            own->best[row] = own->offers[0][FLIP_CACHE_LINE + row] =
                own->offers[1][FLIP_CACHE_LINE + row] = -INFINITY;
        }
    }
    const size_t first = flip_max_size(run * RUN, top) - top;
    return FLIP_SPECIALISED(table, advance, all, own, top, first, (run + 1) * RUN - top);
}

double FLIP_SIMD_NAME(flip_sweep_antidiagonals)(const flip_table *table) {
    const size_t rows = table->red.count;
    const size_t columns = table->blue.count;
    const size_t band_count = (rows - 1) / BAND_ROWS + 1;
    const sweep all = {flip_axes_of(table->pool, table->red, false),
                       flip_axes_of(table->pool, table->blue, true),
                       FLIP_TAKE(table->pool, double, columns)};
    band *bands = FLIP_TAKE(table->pool, band, band_count);
    if (table->pool->failed) {
        return 0;
    }
    for (size_t column = 0; column < columns; column++) {
        all.frontier[column] = column == 0 ? INFINITY : -INFINITY;
    }
    const size_t steps = (rows + columns - 2) / RUN + band_count;
    const size_t lag = BAND_ROWS + RUN; /* of a band behind the one above, in columns */
    uint64_t cells = 0;
#pragma omp parallel num_threads(table->threads) if (band_count > 1) reduction(+ : cells)
    for (size_t step = 0; step < steps; step++) {
        const size_t span = BAND_ROWS + columns - 1;
        const size_t first = step * RUN < span ? 0 : (step * RUN - span) / lag + 1;
        const size_t end = flip_min_size((step * RUN + RUN - 1) / lag + 1, band_count);
#pragma omp for schedule(static)
        for (size_t i = first; i < end; i++) {
            cells += take_run(table, all, &bands[i], i * BAND_ROWS, step - i);
        }
    }
    table->result->work.cells += cells;
    return bands[band_count - 1].best[(rows - 1) % BAND_ROWS];
}
