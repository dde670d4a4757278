/* The critical values, seen as crossings of marks.
 *
 * A line is an edge of either curve. Each feature of the other curve, an edge if flipped and a
 * vertex if classical, has a span on it. The span's two ends are marks, which move apart as the
 * threshold grows. The cell rules only compare a low mark with a high mark of the same line, or a
 * mark with 0 or 1. So the answer can change only where two such cross, which they do once at most.
 */
#pragma once

#include "kernels/problems/ff/simd.h"

enum { FLIP_LOW, FLIP_HIGH };

/* In place of a feature, for the two ends of the line. */
#define FLIP_AT_0 (UINT32_MAX - 1)
#define FLIP_AT_1 UINT32_MAX

typedef struct flip_lines {
    const flip_euclidean *metric;
    flip_lane_track red, blue;
    size_t count; /* Blue's edges come first, then Red's */
} flip_lines;

/* On failure pool->failed is set. */
static inline flip_lines flip_lines_make(flip_pool *pool, const flip_euclidean *metric) {
    return (flip_lines){metric, flip_lane_track_make(pool, &metric->red, false),
                        flip_lane_track_make(pool, &metric->blue, false),
                        metric->space.rows + metric->space.columns};
}

/* A low mark and a high mark of one line, each named by its feature. */
typedef struct flip_crossing {
    size_t line;
    uint32_t low, high;
} flip_crossing;

/* The range of its line that each mark of one kind sweeps while the threshold crosses a window. Two
 * marks cross there if their ranges overlap. Places off the edge are moved to just outside it.
 *
 * A span that opens inside the window appears at once, and passes many marks in doing so. That is
 * one critical value, so both of its marks count as sweeping just the span. */
typedef struct flip_marks {
    double *starts, *ends; /* by feature */
    uint32_t *moving;      /* the features whose range meets the edge */
    size_t moving_count;
} flip_marks;

static inline size_t flip_feature_count(const flip_space *space, size_t line) {
    return (line < space->rows ? space->columns : space->rows) + space->classical;
}

/* Fills the low marks and the high marks, and may write a vector's length past them. Lists in
 * `at_ends` the features with a range that holds 0 or 1, and gives their number. */
typedef size_t flip_marks_sweeper(const flip_lines *lines, size_t line, flip_span window,
                                  flip_marks marks[2], uint32_t *at_ends);
FLIP_SIMD_DECLARE(flip_marks_sweeper, flip_marks_sweep);

/* One feature's span at both ends of a window. An empty span has low above high. */
typedef void flip_span_placer(const flip_lines *lines, size_t line, size_t feature,
                              flip_span window, flip_span spans[2]);
FLIP_SIMD_DECLARE(flip_span_placer, flip_span_place);

/* The threshold at which a crossing happens, given a window that holds it. Counts a step for each
 * try: one if the closed form stands, and one more for each halving. */
double flip_crossing_root(const flip_lines *lines, flip_crossing crossing, flip_span window,
                          flip_work *work);
