/* The decider `pruned`; with the optimiser of guided.c, also the implementation of that name.
 *
 * A quadtree over the diagram, walked in an order in which paths can run. A block is settled
 * without its cells if no path enters it, or if the boxes of its two stretches of curve show that
 * it is wholly free or wholly blocked, or that its two exit sides are. The rest goes to the SIMD
 * sweeper. Where nothing is being settled the leaves grow, and so the cost falls back to that of
 * the full table. Time O(nm), memory n + m. Source: ours, after Bringmann, Künnemann and Nusser
 * (2019). */
#include "kernels/geometry/boxes.h"
#include "kernels/problems/ff/pairing.h"
#include "kernels/problems/ff/simd.h"

enum { SMALLEST_LEAF_LEVEL = 4, LARGEST_LEAF_LEVEL = 7 };

typedef struct pruned_sweeper {
    flip_sweeper sweeper;
    flip_simd_sweeper leaves;
    flip_boxes red, blue;
    const flip_euclidean *metric;
} pruned_sweeper;

typedef struct descent {
    pruned_sweeper *self;
    flip_tile tile;
    double threshold;
    unsigned leaf_level;
    flip_work *work;
} descent;

typedef struct sides {
    flip_reach *at;
    size_t first, end;
} sides;

/* In a free block a path from the other side reaches all of this one, and a path from the opposite
 * side reaches all that is level with it or beyond. */
static void spread(sides exits, size_t first_reached, bool from_other_side) {
    const flip_reach whole = {0, 0};
    if (from_other_side) {
        flip_reach_fill(exits.at, exits.first, exits.end, whole);
    } else {
        exits.at[first_reached].last = exits.at[first_reached].first;
        flip_reach_fill(exits.at, first_reached + 1, exits.end, whole);
    }
}

static flip_tile block_of(const descent *walk, unsigned level, size_t across, size_t up) {
    return (flip_tile){flip_max_size(across << level, walk->tile.column),
                       flip_max_size(up << level, walk->tile.row),
                       flip_min_size((across + 1) << level, walk->tile.column_end),
                       flip_min_size((up + 1) << level, walk->tile.row_end)};
}

/* An exit side is where one agent waits on a vertex and the other crosses a box. Its reach is known
 * if it is wholly blocked, or wholly free with its first corner reached. */
static bool exit_is_known(const descent *walk, const double *vertex, const double *box,
                          flip_reach into_corner, flip_reach *reach) {
    const size_t dimension = walk->self->red.dimension;
    const flip_box_bounds bounds =
        flip_corners_bound(vertex, vertex, box, box + dimension, dimension);
    const double limit = walk->threshold * walk->threshold;
    const bool all_near = bounds.farthest < limit;
    const bool is_free = all_near == walk->self->sweeper.space->classical;
    *reach = is_free ? (flip_reach){0, 0} : FLIP_UNREACHED;
    return (all_near || bounds.nearest > limit) && (!is_free || into_corner.last <= 1);
}

/* With both exits known, it does not matter what lies inside. */
static bool settle_by_exits(const descent *walk, flip_tile block, const double *red_box,
                            const double *blue_box) {
    const flip_euclidean *metric = walk->self->metric;
    const flip_front front = walk->self->sweeper.front;
    flip_reach right;
    flip_reach top;
    if (!exit_is_known(walk, flip_track_point(&metric->red, block.column_end), blue_box,
                       front.floors[block.column_end - 1], &right) ||
        !exit_is_known(walk, flip_track_point(&metric->blue, block.row_end), red_box,
                       front.walls[block.row_end - 1], &top)) {
        return false;
    }
    flip_reach_fill(front.walls, block.row, block.row_end, right);
    flip_reach_fill(front.floors, block.column, block.column_end, top);
    return true;
}

static bool settle(descent *walk, flip_tile block, unsigned level, size_t across, size_t up) {
    const pruned_sweeper *self = walk->self;
    const sides walls = {self->sweeper.front.walls, block.row, block.row_end};
    const sides floors = {self->sweeper.front.floors, block.column, block.column_end};
    if (!flip_front_enters(self->sweeper.front, block)) {
        return true;
    }
    const double *red_box = flip_boxes_at(&self->red, level, across);
    const double *blue_box = flip_boxes_at(&self->blue, level, up);
    const flip_box_bounds bounds = flip_boxes_bound(red_box, blue_box, self->red.dimension);
    const double limit = walk->threshold * walk->threshold;
    const bool all_near = bounds.farthest < limit;
    if (!all_near && bounds.nearest <= limit) {
        return settle_by_exits(walk, block, red_box, blue_box);
    }
    if (all_near == self->sweeper.space->classical) {
        const size_t wall = flip_first_reached(walls.at, walls.first, walls.end);
        const size_t floor = flip_first_reached(floors.at, floors.first, floors.end);
        spread(walls, wall, floor < floors.end);
        spread(floors, floor, wall < walls.end);
    } else {
        flip_reach_fill(walls.at, walls.first, walls.end, FLIP_UNREACHED);
        flip_reach_fill(floors.at, floors.first, floors.end, FLIP_UNREACHED);
    }
    return true;
}

static void adapt_leaves(descent *walk, uint64_t opened, uint64_t area) {
    if (8 * opened >= 7 * area && walk->leaf_level < LARGEST_LEAF_LEVEL) {
        walk->leaf_level++;
    } else if (2 * opened < area && walk->leaf_level > SMALLEST_LEAF_LEVEL) {
        walk->leaf_level--;
    }
}

static void descend(descent *walk, unsigned level, size_t across, size_t up) {
    const flip_tile block = block_of(walk, level, across, up);
    if (block.column >= block.column_end || block.row >= block.row_end) {
        return;
    }
    walk->work->steps++;
    if (settle(walk, block, level, across, up)) {
        return;
    }
    if (level <= walk->leaf_level) {
        flip_sweeper *leaves = &walk->self->leaves.sweeper;
        leaves->advance(leaves, block, walk->threshold, walk->work);
        return;
    }
    const uint64_t cells_before = walk->work->cells;
    for (size_t quarter = 0; quarter < 4; quarter++) {
        descend(walk, level - 1, 2 * across + quarter % 2, 2 * up + quarter / 2);
    }
    if (level == walk->leaf_level + 2) {
        adapt_leaves(walk, walk->work->cells - cells_before, flip_tile_area(block));
    }
}

static void advance_by_blocks(flip_sweeper *sweeper, flip_tile tile, double threshold,
                              flip_work *work) {
    descent walk = {(pruned_sweeper *)sweeper, tile, threshold, SMALLEST_LEAF_LEVEL, work};
    const size_t longer = flip_max_size(tile.column_end - tile.column, tile.row_end - tile.row);
    unsigned level = SMALLEST_LEAF_LEVEL;
    while (longer > (size_t)1 << level) {
        level++;
    }
    for (size_t quarter = 0; quarter < 4; quarter++) {
        descend(&walk, level, (tile.column >> level) + quarter % 2,
                (tile.row >> level) + quarter / 2);
    }
}

static flip_boxes boxes_of(flip_pool *pool, const flip_track *track) {
    const flip_curve curve = {track->points, track->edge_count + 1, track->dimension};
    return flip_boxes_build(pool, curve, SMALLEST_LEAF_LEVEL, true);
}

flip_sweeper *flip_pruned_sweeper(flip_pool *pool, flip_euclidean *metric) {
    pruned_sweeper *made = FLIP_TAKE(pool, pruned_sweeper, 1);
    if (pool->failed) {
        return NULL;
    }
    made->leaves = flip_simd_sweeper_make(pool, metric);
    made->leaves.skips = true;
    made->sweeper = (flip_sweeper){&metric->space, made->leaves.sweeper.front, advance_by_blocks};
    made->metric = metric;
    made->red = boxes_of(pool, &metric->red);
    made->blue = boxes_of(pool, &metric->blue);
    return pool->failed ? NULL : &made->sweeper;
}

/* Every border between tiles costs its length, so there are few of them. */
static size_t tile_side(size_t length, int threads) {
    size_t side = FLIP_TILE_WIDTH;
    while (side * 4 * flip_max_size((size_t)threads, 3) < length) {
        side *= 2;
    }
    return side;
}

flip_sweeper *flip_pruned_decider(flip_pool *pool, flip_euclidean *metric, int threads) {
    if (flip_max_size(metric->space.columns, metric->space.rows) <= FLIP_TILE_WIDTH) {
        return flip_pruned_sweeper(pool,
                                   metric); /* one tile, which a parallel region would only delay */
    }
    return flip_wavefront_over(pool, flip_pruned_sweeper(pool, metric),
                               tile_side(metric->space.columns, threads),
                               tile_side(metric->space.rows, threads), threads);
}
