/* Bounds on the best score that cost O(n + m). A failure is left in the table's pool. */
#pragma once

#include "kernels/problems/dff/strips.h"
#include "kernels/problems/dff/window.h"

/* From above: every path leaves the square at the table's start, and enters the one at its end. */
void flip_bound_by_corners(const flip_table *table, size_t side, flip_window *window);

/* From below: one greedy path, given up as soon as it falls short of the upper bound. */
void flip_bound_by_greed(const flip_table *table, flip_window *window);

/* From below: the best path in a narrow band along the diagonal. Takes an untouched frontier. */
void flip_bound_by_band(const flip_table *table, const flip_strips *strips, flip_window *window);

/* No bound, but a guess at the band's: the lowest of a few scores on the diagonal. */
double flip_diagonal_score(const flip_table *table);
