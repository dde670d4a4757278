/* From one block for the whole table down to small ones. Only open blocks are bounded anew; the
 * other kinds pass to their halves as whole runs. */
#include "kernels/problems/dff/blocks.h"

#include "kernels/base/random.h"

#include <string.h>

static void add_bounded(const flip_table *table, flip_blocks *blocks, uint32_t row, uint32_t column,
                        flip_window window) {
    const flip_window scores = flip_blocks_scores(table, blocks, blocks->level, row, column);
    if (scores.high > window.low) {
        const flip_block_kind kind = scores.low >= window.high ? FLIP_BLOCK_FREE : FLIP_BLOCK_OPEN;
        flip_run_list_add(table->pool, &blocks->list,
                          (flip_block_run){row, column, column + 1, kind, scores});
    }
}

static void add_halves(const flip_table *table, flip_blocks *blocks, flip_block_run run,
                       uint32_t row, flip_window window) {
    table->result->work.steps += 2;
    run.row = row;
    run.first *= 2;
    run.end = (uint32_t)flip_min_size(2 * (size_t)run.end, blocks->columns);
    if (run.kind != FLIP_BLOCK_OPEN) {
        flip_run_list_add(table->pool, &blocks->list, run);
        return;
    }
    for (uint32_t column = run.first; column < run.end; column++) {
        add_bounded(table, blocks, row, column, window);
    }
}

static void set_level(const flip_table *table, flip_blocks *blocks, unsigned level) {
    blocks->level = level;
    blocks->rows = (uint32_t)flip_boxes_count(table->red.count, level);
    blocks->columns = (uint32_t)flip_boxes_count(table->blue.count, level);
}

static void halve(const flip_table *table, flip_blocks *blocks, flip_window window) {
    const flip_run_list coarse = flip_blocks_restart(blocks);
    set_level(table, blocks, blocks->level - 1);
    for (size_t first = 0; first < coarse.count;) {
        const uint32_t parent = coarse.runs[first].row;
        const size_t end = flip_run_list_row_end(coarse, first);
        for (uint32_t row = 2 * parent; row < 2 * parent + 2 && row < blocks->rows; row++) {
            for (size_t i = first; i < end; i++) {
                add_halves(table, blocks, coarse.runs[i], row, window);
            }
        }
        first = end;
    }
}

flip_blocks flip_blocks_open(const flip_table *table, flip_window window) {
    flip_blocks blocks = {
        .red = flip_boxes_build(table->pool, table->red, FLIP_STRIP_LEVEL, false),
        .blue = flip_boxes_build(table->pool, table->blue, FLIP_STRIP_LEVEL, false),
    };
    table->result->work.steps += table->red.count + table->blue.count;
    set_level(table, &blocks, FLIP_STRIP_LEVEL);
    while (blocks.rows > 1 || blocks.columns > 1) {
        set_level(table, &blocks, blocks.level + 1);
    }
    if (!table->pool->failed) {
        add_bounded(table, &blocks, 0, 0, window);
    }
    return blocks;
}

flip_blocks flip_blocks_copy(const flip_table *table, const flip_blocks *blocks) {
    flip_blocks copy = *blocks;
    copy.list = copy.spare = (flip_run_list){0};
    const size_t count = blocks->list.count;
    if (count && FLIP_RESERVE(table->pool, copy.list.runs, copy.list.capacity, count)) {
        memcpy(copy.list.runs, blocks->list.runs, count * sizeof(flip_block_run));
        copy.list.count = count;
    }
    return copy;
}

void flip_blocks_discard(const flip_table *table, flip_blocks *copy) {
    flip_pool_return(table->pool, copy->list.runs);
    flip_pool_return(table->pool, copy->spare.runs);
}

void flip_blocks_refine(const flip_table *table, flip_blocks *blocks, size_t most_runs,
                        flip_window *window) {
    while (!table->pool->failed && !flip_window_is_shut(*window) &&
           blocks->level > FLIP_STRIP_LEVEL && 4 * blocks->list.count <= most_runs) {
        halve(table, blocks, *window);
        flip_blocks_trim(table, blocks, window);
    }
}

/* Each open block counts as one of its leaves does. */
flip_open_leaves flip_blocks_survey(const flip_table *table, const flip_blocks *blocks,
                                    flip_window window) {
    const unsigned depth = blocks->level - FLIP_STRIP_LEVEL;
    const size_t last_row = (table->red.count - 1) >> FLIP_STRIP_LEVEL;
    const size_t last_column = (table->blue.count - 1) >> FLIP_STRIP_LEVEL;
    const size_t within = ((size_t)1 << depth) - 1;
    flip_random random = {0};
    double open = 0;
    double spread = 0;
    for (size_t i = 0; i < blocks->list.count; i++) {
        const flip_block_run run = blocks->list.runs[i];
        const uint64_t bits = flip_random_bits(&random);
        const size_t row = flip_min_size(((size_t)run.row << depth) + (bits & within), last_row);
        const size_t column =
            flip_min_size(((size_t)run.first << depth) + (bits >> 32U & within), last_column);
        const flip_window scores = flip_blocks_scores(table, blocks, FLIP_STRIP_LEVEL, row, column);
        if (run.kind == FLIP_BLOCK_OPEN && scores.high > window.low && scores.low < window.high) {
            open++;
            spread += scores.high - scores.low;
        }
    }
    return (flip_open_leaves){ldexp(open, 2 * (int)blocks->level), spread / flip_max(open, 1)};
}
