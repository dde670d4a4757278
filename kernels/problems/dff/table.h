/* What every discrete kernel starts from: the table of all vertex pairs, Red along the rows.
 *
 * A cell's score is its squared distance for `dff`, and minus that for `dfrechet`. Both problems
 * then ask for the monotone path whose lowest score is highest. A decision asks for a path of free
 * cells, those that score at least a bar. Every kernel sums squares in the order of the axes, so a
 * score is the same number wherever it is computed. */
#pragma once

#include "kernels/base/basics.h"
#include "kernels/base/frame.h"
#include "kernels/engines/curves/prepared.h"

typedef struct flip_table {
    flip_pool *pool;
    flip_curve red, blue; /* in the frame */
    double scale;         /* the frame's */
    double sign;          /* of the scores */
    int threads;
    bool decide;
    double bar;     /* when deciding */
    double ceiling; /* no path scores more */
    flip_result *result;
} flip_table;

/* Gives the best path's lowest score. When deciding, any number on the same side of the bar will
 * do. A failure is left in the pool. */
typedef double flip_table_kernel(const flip_table *table);

/* On failure pool->failed is set. */
flip_table flip_table_open(flip_pool *pool, const flip_instance *instance, bool classical,
                           flip_result *result);

flip_status flip_table_solve(flip_table_kernel *kernel, bool classical,
                             const flip_instance *instance, const flip_request *request,
                             flip_result *result);

/* The same in a pool that the caller closes, given a ceiling in the curves' own coordinates. */
void flip_table_solve_in(flip_pool *pool, flip_table_kernel *kernel, const flip_curve_pair *pair,
                         double ceiling, const flip_request *request, flip_result *result);

/* The lowest score whose distance satisfies the threshold; infinity if none does. */
double flip_table_bar(const flip_table *table, double threshold);

double flip_table_distance(const flip_table *table, double score);

static inline uint64_t flip_table_cells(const flip_table *table) {
    return (uint64_t)table->red.count * table->blue.count;
}

static inline double flip_table_score(const flip_table *table, size_t row, size_t column) {
    const size_t dimension = table->red.dimension;
    const double *red = table->red.coordinates + row * dimension;
    const double *blue = table->blue.coordinates + column * dimension;
    double sum = 0;
    for (size_t axis = 0; axis < dimension; axis++) {
        sum += (red[axis] - blue[axis]) * (red[axis] - blue[axis]);
    }
    return table->sign * sum;
}

/* Every path holds the first cell and the last, so none scores more than this. */
static inline double flip_table_ends_score(const flip_table *table) {
    return flip_min(flip_table_score(table, 0, 0),
                    flip_table_score(table, table->red.count - 1, table->blue.count - 1));
}
