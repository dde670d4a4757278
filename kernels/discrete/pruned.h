/* The stages of `pruned`, between which `auto` may turn to something else. */
#ifndef FLIP_DISCRETE_PRUNED_H
#define FLIP_DISCRETE_PRUNED_H

#include "kernels/discrete/blocks.h"

typedef struct flip_pruning {
    const flip_table *table;
    flip_window window;
    bool jumpy;
    flip_strips strips; /* opened when first needed */
    flip_blocks blocks;
} flip_pruning;

/* Whether the steps of both curves are so long that boxes tell little. */
bool flip_curves_are_jumpy(const flip_table *table);

/* Tries the corners and a greedy path. */
flip_pruning flip_pruning_begin(const flip_table *table);

/* On jumpy curves, tries deeper corners and a band. */
void flip_pruning_probe(flip_pruning *state);

void flip_pruning_refine(flip_pruning *state);
double flip_pruning_finish(flip_pruning *state);

/* Once this holds, the stages do nothing. */
static inline bool flip_pruning_is_over(const flip_pruning *state) {
    return state->table->pool->failed || flip_window_is_shut(state->window);
}

#endif
