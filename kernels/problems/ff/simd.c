/* The decider `simd`: the cells of `rows` in skewed strips, one row to a lane (strips_simd.c), on
 * the tiles and threads of `antidiagonal`. Time nm / threads, memory n + m. Source: ours. */
#include "kernels/problems/ff/simd.h"

#include "kernels/problems/ff/pairing.h"

flip_lane_track flip_lane_track_make(flip_pool *pool, const flip_track *track, bool reversed) {
    const size_t edges = track->edge_count;
    const size_t dimension = track->dimension;
    /* An odd number of cache lines, so that the fields do not compete for one cache set. */
    const size_t stride = ((edges + 3 * (size_t)FLIP_LANE_PADDING) / 8 | 1U) * 8;
    double *fields = FLIP_TAKE_ZEROS(pool, double, (2 + 2 * dimension) * stride);
    if (pool->failed) {
        return (flip_lane_track){0};
    }
    fields += FLIP_LANE_PADDING + (reversed ? edges : 0);
    for (size_t i = 0; i <= edges; i++) {
        double *entry = reversed ? fields - i : fields + i;
        const size_t edge = flip_min_size(i, edges - 1);
        entry[0] = track->lengths[edge];
        entry[stride] = track->inverse_lengths[edge];
        for (size_t axis = 0; axis < dimension; axis++) {
            entry[(2 + 2 * axis) * stride] = flip_track_point(track, i)[axis];
            entry[(3 + 2 * axis) * stride] = flip_track_direction(track, edge)[axis];
        }
    }
    return (flip_lane_track){fields, (ptrdiff_t)stride, dimension};
}

flip_simd_sweeper flip_simd_sweeper_make(flip_pool *pool, flip_euclidean *metric) {
    flip_simd_sweeper made = {.sweeper = {&metric->space, flip_front_make(pool, &metric->space),
                                          FLIP_SIMD_PICK(flip_advance_by_strips)}};
    made.red = flip_lane_track_make(pool, &metric->red, true);
    made.blue = flip_lane_track_make(pool, &metric->blue, false);
    return made;
}

flip_sweeper *flip_simd_decider(flip_pool *pool, flip_euclidean *metric, int threads) {
    flip_simd_sweeper *strips = FLIP_TAKE(pool, flip_simd_sweeper, 1);
    if (!strips) {
        return NULL;
    }
    *strips = flip_simd_sweeper_make(pool, metric);
    return flip_wavefront_over(pool, &strips->sweeper, FLIP_TILE_WIDTH, FLIP_TILE_HEIGHT, threads);
}
