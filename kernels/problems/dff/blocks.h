/* The part of the table that can still change the answer, as square blocks of one size.
 *
 * Invariant: within the window, the best score is that of the best path that keeps to these
 * blocks, from the table's first cell or a START block to its last cell or a GOAL block. */
#pragma once

#include "kernels/geometry/boxes.h"
#include "kernels/problems/dff/strips.h"
#include "kernels/problems/dff/window.h"

typedef enum flip_block_kind {
    FLIP_BLOCK_OPEN,  /* its cells have to be looked at */
    FLIP_BLOCK_FREE,  /* all of its cells are free */
    FLIP_BLOCK_START, /* free paths lead from the first cell to all of its cells */
    FLIP_BLOCK_GOAL,  /* free paths lead from all of its cells to the last cell */
} flip_block_kind;

/* Neighbours of one kind in a row of blocks. An open block stands alone. */
typedef struct flip_block_run {
    uint32_t row, first, end;
    flip_block_kind kind;
    flip_window scores; /* bounds on its cells' */
} flip_block_run;

/* In the order of rows, and then of columns. */
typedef struct flip_run_list {
    flip_block_run *runs;
    size_t count, capacity;
} flip_run_list;

typedef struct flip_blocks {
    unsigned level; /* a side is 2^level cells */
    uint32_t rows, columns;
    flip_run_list list;
    flip_run_list spare; /* room for the next list */
    flip_boxes red, blue;
} flip_blocks;

/* Bounds the scores of one block of any level. */
FLIP_INLINE flip_window flip_blocks_scores(const flip_table *table, const flip_blocks *blocks,
                                           unsigned level, size_t row, size_t column) {
    const flip_box_bounds squares =
        flip_boxes_bound(flip_boxes_at(&blocks->red, level, row),
                         flip_boxes_at(&blocks->blue, level, column), blocks->red.dimension);
    return table->sign > 0 ? (flip_window){squares.nearest, squares.farthest}
                           : (flip_window){-squares.farthest, -squares.nearest};
}

/* The index after the last run of the row that run `first` is in. */
static inline size_t flip_run_list_row_end(flip_run_list list, size_t first) {
    size_t end = first + 1;
    while (end < list.count && list.runs[end].row == list.runs[first].row) {
        end++;
    }
    return end;
}

/* Gives the present list, to be read while a new one is written. */
static inline flip_run_list flip_blocks_restart(flip_blocks *blocks) {
    const flip_run_list old = blocks->list;
    blocks->list = blocks->spare;
    blocks->list.count = 0;
    blocks->spare = old;
    return old;
}

/* Joins the run to the last one if it can. On failure pool->failed is set. */
static inline void flip_run_list_add(flip_pool *pool, flip_run_list *list, flip_block_run run) {
    if (list->count && run.kind != FLIP_BLOCK_OPEN) {
        flip_block_run *last = &list->runs[list->count - 1];
        if (last->kind == run.kind && last->row == run.row && last->end == run.first) {
            last->end = run.end;
            return;
        }
    }
    if (FLIP_RESERVE(pool, list->runs, list->capacity, list->count + 1)) {
        list->runs[list->count++] = run;
    }
}

/* In the functions below, a failure is left in the table's pool. */

/* One block for the whole table. */
flip_blocks flip_blocks_open(const flip_table *table, flip_window window);

/* The copy shares the boxes, and has its own lists until it is discarded. */
flip_blocks flip_blocks_copy(const flip_table *table, const flip_blocks *blocks);
void flip_blocks_discard(const flip_table *table, flip_blocks *copy);

/* Halves the blocks, narrowing the window on the way, until it shuts, a side is one strip, or
 * there might be more than `most_runs`. */
void flip_blocks_refine(const flip_table *table, flip_blocks *blocks, size_t most_runs,
                        flip_window *window);

/* Narrows the window by paths through whole blocks, and drops the blocks that no longer matter. */
void flip_blocks_trim(const flip_table *table, flip_blocks *blocks, flip_window *window);

/* An estimate of the leaves that the sweep may have to compute. */
typedef struct flip_open_leaves {
    double cells;
    double spread; /* the mean gap between a leaf's two bounds */
} flip_open_leaves;

flip_open_leaves flip_blocks_survey(const flip_table *table, const flip_blocks *blocks,
                                    flip_window window);

/* Shuts the window, by the SIMD table on the open blocks. The frontier may hold anything. */
void flip_blocks_sweep(const flip_table *table, const flip_strips *strips,
                       const flip_blocks *blocks, flip_window *window);
