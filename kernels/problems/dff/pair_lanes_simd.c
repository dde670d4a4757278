/* The recurrence of rows.c with a pair of curves in each lane, as in Meinert's discrete Fréchet
 * code. Lanes never meet, so nothing is shifted or skewed, and a short table has no ragged ends.
 * A shorter curve repeats its last vertex, which changes no path's score. */
#include "kernels/problems/dff/pair_lanes.h"

#include "kernels/problems/dff/strip_squares.h"

/* Two vectors hide each other's latency. Two of Blue's vertices share each load of Red. */
enum { VECTORS = 2, AT_ONCE = VECTORS * LANES, STACKED = 2, HELD = 3 };

typedef struct variant {
    size_t dimension;
    bool classical;
} variant;

/* One vertex of each curve. The first axes are held as vectors, and the others gathered as needed.
 */
typedef struct vertices {
    const double *of_lane[LANES];
    vec held[HELD];
} vertices;

FLIP_INLINE vec gather(const vertices *from, size_t axis) {
    vec values = {0};
    UNROLLED
    for (size_t lane = 0; lane < LANES; lane++) {
        values[lane] = from->of_lane[lane][axis];
    }
    return values;
}

FLIP_INLINE void fetch(vertices *to, const flip_curve *blues, size_t index, size_t dimension) {
    UNROLLED
    for (size_t lane = 0; lane < LANES; lane++) {
        to->of_lane[lane] =
            blues[lane].coordinates + flip_min_size(index, blues[lane].count - 1) * dimension;
    }
    UNROLLED
    for (size_t axis = 0; axis < flip_min_size(dimension, HELD); axis++) {
        to->held[axis] = gather(to, axis);
    }
}

FLIP_INLINE vec squares_to(const vertices *blue, const double *red, size_t dimension) {
    vec sum = {0};
    UNROLLED
    for (size_t axis = 0; axis < flip_min_size(dimension, HELD); axis++) {
        const vec difference = axis == 0 ? add_on_multiplier(blue->held[0], -1, vec_splat(red[0]))
                                         : blue->held[axis] - red[axis];
        const vec square = difference * difference;
        sum = axis == 0 ? square : axis == 1 ? add_on_multiplier(square, 1, sum) : sum + square;
    }
    for (size_t axis = HELD; axis < dimension; axis++) {
        const vec difference = gather(blue, axis) - red[axis];
        sum += difference * difference;
    }
    return sum;
}

FLIP_INLINE vec cell(variant kind, vec squares, vec earlier, vec diagonal, vec latest) {
    return kind.classical ? vec_max(squares, vec_min(vec_min(earlier, diagonal), latest))
                          : vec_min(squares, vec_max(vec_max(earlier, diagonal), latest));
}

/* Moves `best`, which has an entry for each of Red's vertices, on by STACKED of Blue's. */
FLIP_INLINE void advance_by_stack(variant kind, flip_curve red, const flip_curve *blues,
                                  size_t first, vec best[][VECTORS]) {
    const vec barred = vec_splat(kind.classical ? INFINITY : -INFINITY);
    vertices blue[STACKED][VECTORS];
    vec last[STACKED + 1][VECTORS]; /* at Red's previous vertex */
    UNROLLED
    for (size_t v = 0; v < VECTORS; v++) {
        last[0][v] = first ? barred : -barred;
        UNROLLED
        for (size_t level = 0; level < STACKED; level++) {
            fetch(&blue[level][v], blues + v * LANES, first + level, kind.dimension);
            last[level + 1][v] = barred;
        }
    }
    for (size_t i = 0; i < red.count; i++) {
        const double *point = red.coordinates + i * kind.dimension;
        UNROLLED
        for (size_t v = 0; v < VECTORS; v++) {
            vec below = first ? best[i][v] : barred;
            UNROLLED
            for (size_t level = 0; level < STACKED; level++) {
                const vec here = cell(kind, squares_to(&blue[level][v], point, kind.dimension),
                                      last[level + 1][v], last[level][v], below);
                last[level][v] = below;
                below = here;
            }
            best[i][v] = last[STACKED][v] = below;
        }
    }
}

FLIP_INLINE void solve_lanes(variant kind, flip_curve red, const flip_curve *blues, size_t used,
                             double *squares, flip_work *work) {
    size_t longest = 0;
    for (size_t lane = 0; lane < AT_ONCE; lane++) {
        longest = flip_max_size(longest, blues[lane].count);
    }
    vec best[FLIP_LONGEST_IN_LANES][VECTORS];
    advance_by_stack(kind, red, blues, 0, best);
    work->cells += STACKED * red.count * used;
    for (size_t first = STACKED; first < longest; first += STACKED) {
        advance_by_stack(kind, red, blues, first, best);
        work->cells += STACKED * red.count * used;
    }
    memcpy(squares, best[red.count - 1], sizeof best[0]);
}

FLIP_INLINE void solve_in_dimension(bool classical, flip_curve red, const flip_curve *blues,
                                    size_t used, double *squares, flip_work *work) {
    if (red.dimension == 1) {
        solve_lanes((variant){1, classical}, red, blues, used, squares, work);
    } else if (red.dimension == 2) {
        solve_lanes((variant){2, classical}, red, blues, used, squares, work);
    } else if (red.dimension == 3) {
        solve_lanes((variant){3, classical}, red, blues, used, squares, work);
    } else {
        solve_lanes((variant){red.dimension, classical}, red, blues, used, squares, work);
    }
}

void FLIP_SIMD_NAME(flip_pair_lanes)(flip_curve red, const flip_curve *blues, size_t count,
                                     bool classical, double *values, flip_work *work) {
    for (size_t first = 0; first < count; first += AT_ONCE) {
        const size_t used = flip_min_size(AT_ONCE, count - first);
        flip_curve filled[AT_ONCE];
        for (size_t lane = 0; used < AT_ONCE && lane < AT_ONCE; lane++) {
            filled[lane] = blues[first + flip_min_size(lane, used - 1)];
        }
        const flip_curve *lanes = used < AT_ONCE ? filled : blues + first;
        double squares[AT_ONCE];
        if (classical) {
            solve_in_dimension(true, red, lanes, used, squares, work);
        } else {
            solve_in_dimension(false, red, lanes, used, squares, work);
        }
        for (size_t lane = 0; lane < used; lane++) {
            values[first + lane] =
                flip_square_is_plain(squares[lane], red, lanes[lane]) ? sqrt(squares[lane]) : NAN;
        }
    }
}
