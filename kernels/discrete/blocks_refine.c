/* From one block for the whole table down to small ones. Only open blocks are bounded anew; the
 * other kinds pass to their halves as whole runs. */
#include "kernels/discrete/blocks.h"

#include "kernels/common/random.h"

typedef struct refinement {
    const flip_table *table;
    flip_blocks blocks;
    flip_run_list spare;
} refinement;

static void add_bounded(refinement *state, uint32_t row, uint32_t column, flip_window window) {
    const flip_window scores =
        flip_blocks_scores(state->table, &state->blocks, state->blocks.level, row, column);
    if (scores.high > window.low) {
        const flip_block_kind kind = scores.low >= window.high ? FLIP_BLOCK_FREE : FLIP_BLOCK_OPEN;
        flip_run_list_add(state->table->pool, &state->blocks.list,
                          (flip_block_run){row, column, column + 1, kind, scores});
    }
}

static void add_halves(refinement *state, flip_block_run run, uint32_t row, flip_window window) {
    run.row = row;
    run.first *= 2;
    run.end = (uint32_t)flip_min_size(2 * (size_t)run.end, state->blocks.columns);
    if (run.kind != FLIP_BLOCK_OPEN) {
        flip_run_list_add(state->table->pool, &state->blocks.list, run);
        return;
    }
    for (uint32_t column = run.first; column < run.end; column++) {
        add_bounded(state, row, column, window);
    }
}

static void set_level(refinement *state, unsigned level) {
    state->blocks.level = level;
    state->blocks.rows = (uint32_t)flip_boxes_count(state->table->red.count, level);
    state->blocks.columns = (uint32_t)flip_boxes_count(state->table->blue.count, level);
}

static void halve(refinement *state, flip_window window) {
    const flip_run_list coarse = state->blocks.list;
    state->blocks.list = state->spare;
    state->blocks.list.count = 0;
    state->spare = coarse;
    set_level(state, state->blocks.level - 1);
    for (size_t first = 0, end = 0; first < coarse.count; first = end) {
        const uint32_t parent = coarse.runs[first].row;
        end = flip_run_list_row_end(coarse, first);
        for (uint32_t row = 2 * parent; row < 2 * parent + 2 && row < state->blocks.rows; row++) {
            for (size_t i = first; i < end; i++) {
                add_halves(state, coarse.runs[i], row, window);
            }
        }
    }
    state->table->result->work.steps += 4 * coarse.count;
}

flip_blocks flip_blocks_refine(const flip_table *table, size_t most_runs, flip_window *window) {
    refinement state = {
        .table = table,
        .blocks.red = flip_boxes_build(table->pool, table->red, FLIP_STRIP_LEVEL, false),
        .blocks.blue = flip_boxes_build(table->pool, table->blue, FLIP_STRIP_LEVEL, false),
    };
    if (table->pool->failed) {
        return state.blocks;
    }
    table->result->work.steps += table->red.count + table->blue.count;
    set_level(&state, FLIP_STRIP_LEVEL);
    while (state.blocks.rows > 1 || state.blocks.columns > 1) {
        set_level(&state, state.blocks.level + 1);
    }
    add_bounded(&state, 0, 0, *window);
    while (!table->pool->failed && !flip_window_is_shut(*window) &&
           state.blocks.level > FLIP_STRIP_LEVEL && 4 * state.blocks.list.count <= most_runs) {
        halve(&state, *window);
        flip_blocks_trim(table, &state.blocks, &state.spare, window);
    }
    flip_pool_return(table->pool, state.spare.runs);
    return state.blocks;
}

/* Each open block counts as one of its leaves does. */
double flip_blocks_open_cells(const flip_table *table, const flip_blocks *blocks,
                              flip_window window) {
    const unsigned depth = blocks->level - FLIP_STRIP_LEVEL;
    const size_t last_row = (table->red.count - 1) >> FLIP_STRIP_LEVEL;
    const size_t last_column = (table->blue.count - 1) >> FLIP_STRIP_LEVEL;
    const size_t within = ((size_t)1 << depth) - 1;
    flip_random random = {0};
    size_t open = 0;
    for (size_t i = 0; i < blocks->list.count; i++) {
        const flip_block_run run = blocks->list.runs[i];
        const uint64_t bits = flip_random_bits(&random);
        const size_t row = flip_min_size(((size_t)run.row << depth) + (bits & within), last_row);
        const size_t column =
            flip_min_size(((size_t)run.first << depth) + (bits >> 32U & within), last_column);
        const flip_window scores = flip_blocks_scores(table, blocks, FLIP_STRIP_LEVEL, row, column);
        open += run.kind == FLIP_BLOCK_OPEN && scores.high > window.low && scores.low < window.high;
    }
    return ldexp((double)open, 2 * (int)blocks->level);
}
