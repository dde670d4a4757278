/* The stages of `pruned`, between which `auto` may turn to something else. */
#pragma once

#include "kernels/problems/dff/blocks.h"

typedef struct flip_pruning {
    const flip_table *table;
    flip_window window;
    bool jumpy;
    flip_strips strips; /* opened when first needed */
    flip_blocks blocks;
} flip_pruning;

/* Whether the steps of both curves are so long that boxes tell little. */
bool flip_curves_are_jumpy(const flip_table *table);

/* Whether the problem is the classical one, and the curves stay close along the diagonal. */
bool flip_curves_keep_step(const flip_table *table);

/* Tries the ends and a greedy path. */
flip_pruning flip_pruning_begin(const flip_table *table);

/* Tries the other cheap bounds and, unless the curves are jumpy, refines the blocks. */
void flip_pruning_narrow(flip_pruning *state);

/* Sweeps the blocks that are left, or else every tile of the table that a path enters. */
double flip_pruning_finish(flip_pruning *state, bool by_blocks);

static inline bool flip_pruning_is_over(const flip_pruning *state) {
    return state->table->pool->failed || flip_window_is_shut(state->window);
}
