/* Register strips. A lane owns DEPTH consecutive rows and runs one column behind the lane before
 * it, so one step is an anti-diagonal of such stacks. Within a stack the neighbour above is the
 * previous register. Stacks take turns among a few groups of registers, which hide each other's
 * latency, and only the first group needs a lane shift. One unaligned load from the reversed copy
 * of Blue serves DEPTH vectors.
 *
 * The registers hold plain squares, so for `dfrechet` min and max change places. */
#include "kernels/problems/dff/strips.h"

#include "kernels/problems/dff/strip_squares.h"

/* Constants in each specialised loop, but for a dimension above 3. */
typedef struct variant {
    size_t dimension;
    bool classical;
} variant;

typedef struct registers {
    vec best[GROUPS][DEPTH];
    vec diagonal[GROUPS]; /* what came from the stack above in the last step */
} registers;

static void arrange_red(double *to, flip_curve red, size_t rows) {
    for (size_t first = 0; first < rows; first += HEIGHT) {
        for (size_t axis = 0; axis < red.dimension; axis++) {
            for (size_t slot = 0; slot < HEIGHT; slot++) {
                const size_t row =
                    first + row_of(slot / LANES / DEPTH, slot / LANES % DEPTH, slot % LANES);
                *to++ = red.coordinates[flip_min_size(row, red.count - 1) * red.dimension + axis];
            }
        }
    }
}

/* Idle lanes read up to LAG places past either end. */
static void arrange_blue(double *to, flip_curve blue, size_t stride) {
    for (size_t axis = 0; axis < blue.dimension; axis++) {
        for (size_t pile = 0; pile < GROUPS; pile++) {
            for (size_t place = pile; place < stride; place += GROUPS) {
                const size_t column = LAG + blue.count - 1 - place;
                *to++ = column < blue.count ? blue.coordinates[column * blue.dimension + axis] : 0;
            }
        }
    }
}

flip_strips FLIP_SIMD_NAME(flip_strips_open)(const flip_table *table) {
    const size_t rows = (table->red.count + FLIP_STRIP_ROWS - 1) & ~(size_t)(FLIP_STRIP_ROWS - 1);
    const size_t columns = table->blue.count;
    const size_t dimension = table->red.dimension;
    const size_t stride = (LAG + columns + LAG + GROUPS) / GROUPS * GROUPS;
    double *red = FLIP_TAKE(table->pool, double, (rows * dimension));
    double *blue = FLIP_TAKE(table->pool, double, (stride * dimension));
    double *frontier = FLIP_TAKE(table->pool, double, rows + columns);
    if (table->pool->failed) {
        return (flip_strips){0};
    }
    arrange_red(red, table->red, rows);
    arrange_blue(blue, table->blue, stride);
    flip_fill(frontier, rows + columns, -INFINITY);
    return (flip_strips){.rows = rows,
                         .columns = columns,
                         .dimension = dimension,
                         .vertex_rows = table->red.count,
                         .sign = table->sign,
                         .red = red,
                         .blue = blue,
                         .blue_stride = stride,
                         .above = frontier + rows,
                         .left = frontier};
}

FLIP_INLINE vec better(variant kind, vec a, vec b) {
    return kind.classical ? vec_min(a, b) : vec_max(a, b);
}

FLIP_INLINE vec worse(variant kind, vec a, vec b) {
    return kind.classical ? vec_max(a, b) : vec_min(a, b);
}

/* Lanes outside `active`, if it is given, keep what they hold. */
FLIP_INLINE void step(registers *now, variant kind, sources *from, double incoming,
                      const vec_mask *active) {
    advance(from, kind.dimension);
    const vec shifted = vec_shift_up(now->best[GROUPS - 1][DEPTH - 1], vec_splat(incoming));
    UNROLLED
    for (size_t done = 0; done < GROUPS; done++) {
        const size_t group = GROUPS - 1 - done; /* before the group above it moves on */
        vec above = group ? now->best[group - 1][DEPTH - 1] : shifted;
        vec diagonal = now->diagonal[group];
        now->diagonal[group] = above;
        UNROLLED
        for (size_t level = 0; level < DEPTH; level++) {
            const vec left = now->best[group][level];
            const vec entry = better(kind, better(kind, left, diagonal), above);
            above = worse(kind, squares(from, kind.dimension, group, level, true), entry);
            now->best[group][level] = active ? vec_select(active[group], above, left) : above;
            diagonal = left;
        }
    }
}

/* A step near either end, where some stacks have not started or have finished. */
FLIP_INLINE void partial_step(registers *now, variant kind, sources *from, flip_rectangle area,
                              size_t column, double *above) {
    static const double lane_numbers[] = {0, 1, 2, 3, 4, 5, 6, 7};
    const double newest = (double)(int64_t)(column - area.column);
    const double finished = (double)(int64_t)(column - area.column_end);
    vec_mask active[GROUPS];
    UNROLLED
    for (size_t group = 0; group < GROUPS; group++) {
        const vec stack = vec_load(lane_numbers) * (double)GROUPS + (double)group;
        active[group] = (stack <= newest) & (stack > finished);
    }
    step(now, kind, from, column < area.column_end ? above[column] : 0, active);
    if (column >= area.column + LAG) {
        above[column - LAG] = now->best[GROUPS - 1][DEPTH - 1][LANES - 1];
    }
}

FLIP_INLINE void sweep_strip(const flip_strips *strips, variant kind, flip_rectangle area,
                             double stacks[GROUPS][DEPTH][LANES], double corner) {
    sources from = sources_before(strips, kind.dimension, area.row, area.column);
    double *above = strips->above;
    registers now;
    UNROLLED
    for (size_t group = 0; group < GROUPS; group++) {
        now.diagonal[group] = vec_splat(corner);
        UNROLLED
        for (size_t level = 0; level < DEPTH; level++) {
            now.best[group][level] = vec_load(stacks[group][level]);
        }
    }
    for (size_t column = area.column; column < area.column_end + LAG; column++) {
        if (column == area.column + LAG) {
            for (; column < area.column_end; column++) {
                step(&now, kind, &from, above[column], NULL);
                above[column - LAG] = now.best[GROUPS - 1][DEPTH - 1][LANES - 1];
            }
        }
        partial_step(&now, kind, &from, area, column, above);
    }
    UNROLLED
    for (size_t slot = 0; slot < (size_t)GROUPS * DEPTH; slot++) {
        vec_store(stacks[slot / DEPTH][slot % DEPTH], now.best[slot / DEPTH][slot % DEPTH]);
    }
}

FLIP_INLINE void sweep_by_dimension(const flip_strips *strips, bool classical, flip_rectangle area,
                                    double stacks[GROUPS][DEPTH][LANES], double corner) {
    if (strips->dimension == 1) {
        sweep_strip(strips, (variant){1, classical}, area, stacks, corner);
    } else if (strips->dimension == 2) {
        sweep_strip(strips, (variant){2, classical}, area, stacks, corner);
    } else if (strips->dimension == 3) {
        sweep_strip(strips, (variant){3, classical}, area, stacks, corner);
    } else {
        sweep_strip(strips, (variant){strips->dimension, classical}, area, stacks, corner);
    }
}

/* Turns scores into plain squares, or back. */
static void apply_sign(const flip_strips *strips, flip_rectangle area) {
    for (size_t column = area.column; strips->sign < 0 && column < area.column_end; column++) {
        strips->above[column] = -strips->above[column];
    }
}

FLIP_INLINE double *slot_of(double stacks[GROUPS][DEPTH][LANES], size_t row) {
    return &stacks[row / DEPTH % GROUPS][row % DEPTH][row / DEPTH / GROUPS];
}

static uint64_t strip_cells(const flip_strips *strips, size_t row, size_t width) {
    return (uint64_t)flip_min_size(HEIGHT,
                                   strips->vertex_rows - flip_min_size(row, strips->vertex_rows)) *
           width;
}

uint64_t FLIP_SIMD_NAME(flip_strips_sweep)(const flip_strips *strips, flip_rectangle area,
                                           double corner) {
    const double sign = strips->sign;
    uint64_t cells = 0;
    apply_sign(strips, area);
    for (; area.row < area.row_end; area.row += HEIGHT) {
        double *left = strips->left + area.row;
        double stacks[GROUPS][DEPTH][LANES];
        for (size_t row = 0; row < HEIGHT; row++) {
            *slot_of(stacks, row) = sign * left[row];
        }
        if (sign < 0) {
            sweep_by_dimension(strips, true, area, stacks, -corner);
        } else {
            sweep_by_dimension(strips, false, area, stacks, corner);
        }
        corner = left[HEIGHT - 1];
        for (size_t row = 0; row < HEIGHT; row++) {
            left[row] = sign * *slot_of(stacks, row);
        }
        cells += strip_cells(strips, area.row, area.column_end - area.column);
    }
    apply_sign(strips, area);
    return cells;
}

/* Stacks lag as in the table, so the few pairs at a strip's two ends are not visited. */
FLIP_INLINE vec scan_strip(const flip_strips *strips, size_t dimension, size_t row, vec farthest) {
    enum { CHAINS = 4 };
    vec most[CHAINS] = {farthest};
    sources from = sources_before(strips, dimension, row, LAG);
    for (size_t column = LAG; column < strips->columns; column++) {
        advance(&from, dimension);
        UNROLLED
        for (size_t slot = 0; slot < (size_t)GROUPS * DEPTH; slot++) {
            const vec found = squares(&from, dimension, slot / DEPTH, slot % DEPTH, false);
            most[slot % CHAINS] = vec_max(most[slot % CHAINS], found);
        }
    }
    return vec_max(vec_max(most[0], most[1]), vec_max(most[2], most[3]));
}

double FLIP_SIMD_NAME(flip_strips_farthest)(const flip_strips *strips, flip_work *work) {
    const size_t dimension = strips->dimension;
    vec farthest = {0};
    for (size_t row = 0; row < strips->rows; row += HEIGHT) {
        farthest = dimension == 1   ? scan_strip(strips, 1, row, farthest)
                   : dimension == 2 ? scan_strip(strips, 2, row, farthest)
                   : dimension == 3 ? scan_strip(strips, 3, row, farthest)
                                    : scan_strip(strips, dimension, row, farthest);
        work->cells += strip_cells(strips, row, strips->columns);
    }
    double most = 0;
    for (size_t lane = 0; lane < LANES; lane++) {
        most = flip_max(most, farthest[lane]);
    }
    return most;
}
