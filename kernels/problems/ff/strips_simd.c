/* The SIMD sweeper. A strip has one row in each lane, and each lane runs one column behind the one
 * below, so a step is an anti-diagonal. Walls stay in their lanes, floors move up by one lane, and
 * Red's edges come by unaligned loads from a reversed copy. The rules are those of cell.h. */
#include "kernels/problems/ff/lane_spans.h"

typedef struct vec_reach {
    vec first, last;
} vec_reach;

/* What the compiler makes one loop for each of. */
typedef struct variant {
    bool classical;
    size_t dimension;
} variant;

typedef struct strip {
    vec_edges red, blue;
    vec threshold;
    vec_reach wall, floor;
    vec_span left;
} strip;

FLIP_INLINE vec zero_where(vec_mask mask, vec values) {
    return (vec)(~mask & (vec_mask)values);
}

FLIP_INLINE vec unreached_where(vec_mask mask, vec values) {
    return vec_select(mask, vec_splat(INFINITY), values);
}

FLIP_INLINE vec_mask covers_end(vec_span span) {
    return (span.low < 1) & (span.high > 1);
}

FLIP_INLINE vec_reach flipped_right(vec_reach left, vec_reach bottom, vec_span x, vec_span y) {
    const vec below = zero_where(bottom.last <= 1, unreached_where(left.first > y.low, left.first));
    const vec climb_from = zero_where(bottom.first <= vec_min(x.low, vec_splat(1)), left.last);
    const vec above = unreached_where(covers_end(y), vec_max(climb_from, y.high));
    const vec first = vec_min(below, above);
    return (vec_reach){first, vec_select(covers_end(x), above, first)};
}

FLIP_INLINE vec_reach classical_right(vec_reach left, vec_reach bottom, vec_span right) {
    const vec lowest = vec_max(zero_where(bottom.first <= 1, left.first), right.low);
    const vec first = vec_select(lowest <= right.high, lowest, vec_splat(INFINITY));
    return (vec_reach){first, first};
}

FLIP_INLINE void cross(strip *at, variant kind) {
    const vec_reach left = at->wall;
    const vec_reach bottom = at->floor;
    const vec_span right = vec_disc_span(at->blue, edges_next(at->red), at->threshold);
    const vec_span top = vec_disc_span(at->red, edges_next(at->blue), at->threshold);
    if (kind.classical) {
        at->wall = classical_right(left, bottom, vec_span_as_shares(right, at->blue));
        at->floor = classical_right(bottom, left, vec_span_as_shares(top, at->red));
        return;
    }
    const vec_strips strips = vec_clipped_strips(at->red, at->blue, at->threshold);
    const vec_span base = vec_disc_span(at->red, at->blue, at->threshold);
    const vec_span x =
        vec_span_as_shares(vec_span_hull(top, vec_span_hull(base, strips.on_red)), at->red);
    const vec_span y =
        vec_span_as_shares(vec_span_hull(right, vec_span_hull(at->left, strips.on_blue)), at->blue);
    at->wall = flipped_right(left, bottom, x, y);
    at->floor = flipped_right(bottom, left, y, x);
    at->left = right;
}

FLIP_INLINE vec lane_numbers(void) {
    static const double numbers[] = {0, 1, 2, 3, 4, 5, 6, 7};
    return vec_load(numbers);
}

FLIP_INLINE void take_floor(strip *at, variant kind, flip_reach floor) {
    at->floor.first = vec_shift_up(at->floor.first, vec_splat(floor.first));
    at->floor.last =
        kind.classical ? at->floor.first : vec_shift_up(at->floor.last, vec_splat(floor.last));
}

FLIP_INLINE flip_reach lane_reach(vec_reach reach, size_t lane) {
    return (flip_reach){reach.first[lane], reach.last[lane]};
}

FLIP_INLINE vec_reach select_reach(vec_mask mask, vec_reach yes, vec_reach no) {
    return (vec_reach){vec_select(mask, yes.first, no.first), vec_select(mask, yes.last, no.last)};
}

/* A step in which some lanes are outside the strip. They keep their walls and pass floors on. */
FLIP_INLINE void ragged_step(strip *at, variant kind, flip_reach *floors, size_t step, size_t width,
                             size_t height) {
    const vec column = (double)(ptrdiff_t)step - lane_numbers();
    const vec_mask inside = (column >= 0) & (column < (double)(ptrdiff_t)width) &
                            (lane_numbers() < (double)(ptrdiff_t)height);
    take_floor(at, kind, floors[flip_min_size(step, width - 1)]);
    const strip before = *at;
    cross(at, kind);
    at->wall = select_reach(inside, at->wall, before.wall);
    at->floor = select_reach(inside, at->floor, before.floor);
    if (step >= LANES - 1) {
        floors[step - (LANES - 1)] = lane_reach(at->floor, LANES - 1);
    }
}

FLIP_INLINE void sweep_strip(const flip_simd_sweeper *self, variant kind, flip_tile tile,
                             double threshold) {
    const size_t width = tile.column_end - tile.column;
    const size_t height = tile.row_end - tile.row;
    flip_reach *walls = self->sweeper.front.walls + tile.row;
    flip_reach *floors = self->sweeper.front.floors + tile.column;
    double firsts[LANES];
    double lasts[LANES];
    for (size_t lane = 0; lane < LANES; lane++) {
        firsts[lane] = walls[flip_min_size(lane, height - 1)].first;
        lasts[lane] = walls[flip_min_size(lane, height - 1)].last;
    }
    strip at = {
        .red = {self->red.fields - tile.column, self->red.stride, kind.dimension, -1, false},
        .blue = {self->blue.fields + tile.row, self->blue.stride, kind.dimension, 1, false},
        .threshold = vec_splat(threshold),
        .wall = {vec_load(firsts), vec_load(lasts)}};
    at.left = vec_disc_span(at.blue, at.red, at.threshold);
    for (size_t step = 0; step < width + LANES - 1; step++, at.red.fields--) {
        for (; step >= LANES - 1 && step < width && height == LANES; step++, at.red.fields--) {
            take_floor(&at, kind, floors[step]);
            cross(&at, kind);
            floors[step - (LANES - 1)] = lane_reach(at.floor, LANES - 1);
        }
        ragged_step(&at, kind, floors, step, width, height);
    }
    vec_store(firsts, at.wall.first);
    vec_store(lasts, kind.classical ? at.wall.first : at.wall.last);
    for (size_t lane = 0; lane < height; lane++) {
        walls[lane] = (flip_reach){firsts[lane], lasts[lane]};
    }
}

/* The strip without the columns before the first one that a path enters. */
FLIP_INLINE flip_tile entered_part(flip_front front, flip_tile tile) {
    if (!flip_any_reached(front.walls, tile.row, tile.row_end)) {
        tile.column = flip_first_reached(front.floors, tile.column, tile.column_end);
    }
    return tile;
}

FLIP_INLINE void sweep_tile(const flip_simd_sweeper *self, variant kind, flip_tile tile,
                            double threshold, flip_work *work) {
    for (size_t row = tile.row; row < tile.row_end; row += LANES) {
        flip_tile part = {tile.column, row, tile.column_end,
                          flip_min_size(row + LANES, tile.row_end)};
        part = self->skips ? entered_part(self->sweeper.front, part) : part;
        if (part.column < part.column_end) {
            sweep_strip(self, kind, part, threshold);
            work->cells += flip_tile_area(part);
        }
    }
}

/* A dimension that is a constant lets the loops over axes unroll. */
FLIP_INLINE void sweep_in_dimension(const flip_simd_sweeper *self, bool classical, flip_tile tile,
                                    double threshold, flip_work *work) {
    if (self->red.dimension == 2) {
        sweep_tile(self, (variant){classical, 2}, tile, threshold, work);
    } else if (self->red.dimension == 3) {
        sweep_tile(self, (variant){classical, 3}, tile, threshold, work);
    } else {
        sweep_tile(self, (variant){classical, self->red.dimension}, tile, threshold, work);
    }
}

void FLIP_SIMD_NAME(flip_advance_by_strips)(flip_sweeper *sweeper, flip_tile tile, double threshold,
                                            flip_work *work) {
    const flip_simd_sweeper *self = (const flip_simd_sweeper *)sweeper;
    if (sweeper->space->classical) {
        sweep_in_dimension(self, true, tile, threshold, work);
    } else {
        sweep_in_dimension(self, false, tile, threshold, work);
    }
}
