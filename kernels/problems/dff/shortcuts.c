/* What `pruned` and `auto` try before they copy the curves into a frame: the end points, a whole
 * short table, and the greedy motion. A score is the same double with a frame and without, up to a
 * power of two, so these give the value of every other implementation to the last bit. */
#include "kernels/engines/curves/greedy.h"
#include "kernels/problems/dff/implementations.h"
#include "kernels/problems/dff/pair_lanes.h"

#include <math.h>

/* In cells of the plane. Up to here a frame and strips cost more than they save, and so do boxes
 * for a greedy motion that may fail. */
enum { SHORT_TABLE = 1100 };

/* In the plane both axes go through one vector; the sum is the same. */
FLIP_INLINE double square_of(const double *a, const double *b, size_t dimension) {
    if (dimension != 2) {
        return flip_point_square(a, b, dimension);
    }
    typedef double both_axes __attribute__((vector_size(2 * sizeof(double))));
    const both_axes difference = (both_axes){b[0], b[1]} - (both_axes){a[0], a[1]};
    const both_axes squares = difference * difference;
    return squares[0] + squares[1];
}

/* The recurrence of rows.c on plain squares. */
FLIP_INLINE double short_table(flip_curve red, flip_curve blue, bool classical, size_t dimension,
                               flip_work *work) {
    double best[2 * SHORT_TABLE];
    double left = square_of(red.coordinates, blue.coordinates, dimension);
    uint64_t cells = 0;
    for (size_t column = 0; column < blue.count; column++, cells++) {
        const double square =
            square_of(red.coordinates, blue.coordinates + column * dimension, dimension);
        best[column] = left = classical ? flip_max(square, left) : flip_min(square, left);
    }
    for (size_t row = 1; row < red.count; row++, cells += blue.count) {
        const double *point = red.coordinates + row * dimension;
        double diagonal = left = best[0];
        for (size_t column = 0; column < blue.count; column++) {
            const double square =
                square_of(point, blue.coordinates + column * dimension, dimension);
            const double above = best[column];
            best[column] = left = classical
                                      ? flip_max(square, flip_min(flip_min(diagonal, above), left))
                                      : flip_min(square, flip_max(flip_max(diagonal, above), left));
            diagonal = above;
        }
    }
    work->cells += cells;
    return left;
}

FLIP_INLINE double short_table_in_dimension(flip_curve red, flip_curve blue, bool classical,
                                            flip_work *work) {
    return red.dimension == 1   ? short_table(red, blue, classical, 1, work)
           : red.dimension == 2 ? short_table(red, blue, classical, 2, work)
           : red.dimension == 3 ? short_table(red, blue, classical, 3, work)
                                : short_table(red, blue, classical, red.dimension, work);
}

static bool by_short_table(const flip_curve_pair *pair, const flip_request *request,
                           flip_result *result) {
    const flip_curve red = pair->red.curve;
    const flip_curve blue = pair->blue.curve;
    if (red.count > SHORT_TABLE ||
        red.count * blue.count * (red.dimension + 2) > (size_t)4 * SHORT_TABLE) {
        return false;
    }
    const double square = pair->classical
                              ? short_table_in_dimension(red, blue, true, &result->work)
                              : short_table_in_dimension(red, blue, false, &result->work);
    if (!flip_square_is_plain(square, red, blue)) {
        return false;
    }
    const double value = sqrt(square);
    if (request->decide) {
        result->answer =
            pair->classical ? value <= request->threshold : value >= request->threshold;
    } else {
        result->value = value;
    }
    return true;
}

/* Leaves a score that no path beats, if it does not settle the matter. */
static bool by_greed(flip_pool *pool, const flip_curve_pair *pair, const flip_request *request,
                     flip_result *result, double *ceiling) {
    const flip_table unframed = {.scale = 1, .sign = pair->classical ? -1 : 1};
    flip_greedy greedy;
    if (!flip_greedy_start(&greedy, pool, pair, false, &result->work)) {
        return false;
    }
    greedy.decide = request->decide;
    if (request->decide) {
        greedy.limit = unframed.sign * flip_table_bar(&unframed, request->threshold);
    }
    const flip_outcome outcome = flip_greedy_run(&greedy);
    *ceiling = unframed.sign * greedy.bound;
    result->answer = request->decide && outcome == FLIP_ARRIVED;
    result->value = request->decide ? 0 : sqrt(greedy.bound);
    return outcome != FLIP_UNSETTLED;
}

/* Kept apart, so that a short table needs no room on the stack. */
__attribute__((noinline)) static flip_status by_greed_or_table(flip_table_kernel *kernel,
                                                               const flip_curve_pair *pair,
                                                               const flip_request *request,
                                                               flip_result *result) {
    flip_pool_room room;
    flip_pool pool = flip_pool_in(&room);
    double ceiling = INFINITY;
    const bool settled = by_greed(&pool, pair, request, result, &ceiling);
    const flip_status status = flip_pool_close(&pool, FLIP_OK);
    if (settled || status != FLIP_OK) {
        return status;
    }
    pool = flip_pool_in(&room);
    flip_table_solve_in(&pool, kernel, pair, ceiling, request, result);
    return flip_pool_close(&pool, FLIP_OK);
}

flip_status flip_discrete_shortcuts(flip_table_kernel *kernel, const flip_curve_pair *pair,
                                    const flip_request *request, flip_result *result) {
    result->implementation = "pruned";
    if (request->decide &&
        flip_ends_refute(pair->red.curve, pair->blue.curve, pair->classical, request->threshold)) {
        result->work.steps++;
        return FLIP_OK;
    }
    return by_short_table(pair, request, result) ? FLIP_OK
                                                 : by_greed_or_table(kernel, pair, request, result);
}
