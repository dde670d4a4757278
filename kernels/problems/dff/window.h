/* What is known of the best score. Pruning only needs the score clamped to a window, so a cell at
 * or above `high` is simply free, and one at or below `low` simply blocked. */
#pragma once

#include "kernels/problems/dff/table.h"

#include <math.h>

typedef struct flip_window {
    double low, high;
} flip_window;

/* A decision is a window one double wide. */
static inline flip_window flip_window_at(double bar) {
    return (flip_window){nextafter(bar, -INFINITY), bar};
}

static inline flip_window flip_window_open(const flip_table *table) {
    return table->decide ? flip_window_at(table->bar) : (flip_window){-INFINITY, INFINITY};
}

static inline bool flip_window_is_shut(flip_window window) {
    return window.low >= window.high;
}

/* Some path scores this much. */
static inline void flip_window_raise(flip_window *window, double score) {
    window->low = flip_max(window->low, flip_min(score, window->high));
}

/* No path scores more. */
static inline void flip_window_lower(flip_window *window, double score) {
    window->high = flip_min(window->high, flip_max(score, window->low));
}
