/* The decider `antidiagonal`: the row sweep on tiles, with each anti-diagonal of tiles shared among
 * OpenMP threads. It stops when no path is left. `simd` and `pruned` get their threads in the same
 * way. Time nm / threads, memory n + m. Source: Lamport's wavefront order (1974). */
#include "kernels/problems/ff/pairing.h"

typedef struct wavefront {
    flip_sweeper sweeper;
    flip_sweeper *inner;
    size_t width, height; /* of the small tiles */
    int threads;
} wavefront;

/* The part of the whole from one small tile on. */
static flip_tile from_piece(const wavefront *wave, flip_tile whole, size_t across, size_t up) {
    whole.column += across * wave->width;
    whole.row += up * wave->height;
    return whole;
}

static void advance_piece(const wavefront *wave, flip_tile piece, double threshold,
                          flip_work *work) {
    piece.column_end = flip_min_size(piece.column + wave->width, piece.column_end);
    piece.row_end = flip_min_size(piece.row + wave->height, piece.row_end);
    wave->inner->advance(wave->inner, piece, threshold, work);
}

static void advance_by_wavefront(flip_sweeper *sweeper, flip_tile tile, double threshold,
                                 flip_work *work) {
    const wavefront *wave = (const wavefront *)sweeper;
    const size_t wide = (tile.column_end - tile.column - 1) / wave->width + 1;
    const size_t high = (tile.row_end - tile.row - 1) / wave->height + 1;
    const int threads = (int)flip_min_size((size_t)wave->threads, flip_min_size(wide, high));
    uint64_t cells = 0;
    uint64_t steps = 0;
    bool alive = true;
#pragma omp parallel num_threads(threads) if (threads > 1) reduction(+ : cells, steps)
    {
        flip_work own = {0};
        for (size_t diagonal = 0; diagonal < wide + high - 1; diagonal++) {
            const size_t first = diagonal < wide ? 0 : diagonal - wide + 1;
            const size_t end = flip_min_size(diagonal + 1, high);
#pragma omp single
            alive = flip_front_enters(sweeper->front,
                                      from_piece(wave, tile, diagonal + 1 - end, first));
            if (!alive) {
                break;
            }
#pragma omp for schedule(dynamic)
            for (size_t up = first; up < end; up++) {
                advance_piece(wave, from_piece(wave, tile, diagonal - up, up), threshold, &own);
            }
        }
        cells += own.cells;
        steps += own.steps;
    }
    work->cells += cells;
    work->steps += steps;
}

flip_sweeper *flip_wavefront_over(flip_pool *pool, flip_sweeper *inner, size_t width, size_t height,
                                  int threads) {
    wavefront *wave = FLIP_TAKE(pool, wavefront, 1);
    if (pool->failed) {
        return NULL;
    }
    *wave = (wavefront){
        {inner->space, inner->front, advance_by_wavefront}, inner, width, height, threads};
    return &wave->sweeper;
}

flip_sweeper *flip_antidiagonal_decider(flip_pool *pool, flip_euclidean *metric, int threads) {
    return flip_wavefront_over(pool, flip_rows_decider(pool, metric, 1), FLIP_TILE_WIDTH,
                               FLIP_TILE_HEIGHT, threads);
}
