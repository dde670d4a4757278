/* Goes through the states of a forward computation in reverse, without storing them all: 64
 * checkpoints at each level cost one more forward pass for each factor of 64 in the number of
 * steps. */
#pragma once

#include "kernels/base/pool.h"

/* A computation embeds this as its first member. */
typedef struct flip_rewinder flip_rewinder;
struct flip_rewinder {
    size_t state_size;
    void (*advance)(flip_rewinder *self, size_t step, uint8_t *state);
    flip_status (*retreat)(flip_rewinder *self, size_t step, const uint8_t *state_before);
};

/* Calls `retreat` for the steps from end - 1 down to `first`, given the state before `first`. */
flip_status flip_rewind(flip_rewinder *self, const uint8_t *state, size_t first, size_t end);
