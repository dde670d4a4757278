/* The decider `rows`: is there a monotone path through the free space? It crosses every cell, row
 * after row, by the rules of the engine's cell.h, and stops when no path is left. Time nm, memory
 * n + m. Source: arXiv:2203.04548, section 2.2, with the shadows that cell.h adds; for `frechet`,
 * Alt and Godau (1995). The sweep is the engine's own, since closed curves use it too. */
#include "kernels/problems/ff/pairing.h"

flip_sweeper *flip_rows_decider(flip_pool *pool, flip_euclidean *metric, int threads) {
    (void)threads;
    flip_row_sweeper *rows = FLIP_TAKE(pool, flip_row_sweeper, 1);
    if (rows) {
        *rows = flip_row_sweeper_make(pool, &metric->space);
    }
    return pool->failed ? NULL : &rows->sweeper;
}
