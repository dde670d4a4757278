/* Instances of Orthogonal Vectors with a known answer, for the reductions to curves. */
#pragma once

#include "generators/generator.h"

/* Rows for a generator's table of settings. */
#define ORTHOGONAL_ANSWER_SETTING                                                                  \
    {                                                                                              \
        .name = "answer", .summary = "whether one pair of vectors is orthogonal",                  \
        .choices = "no|yes"                                                                        \
    }
#define ORTHOGONAL_BITS_SETTING(usual)                                                             \
    {                                                                                              \
        .name = "bits", .summary = "the length of a vector, an even number", .fallback = (usual),  \
        .low = 2, .high = 64, .whole = true                                                        \
    }

/* Two sets of `count` vectors, as bit masks. None is zero. */
typedef struct orthogonal_sets {
    size_t count;
    size_t bits;
    uint64_t *red, *blue;
} orthogonal_sets;

/* Fills the two sets, given `count` and `bits`. Exactly one pair is orthogonal if `planted`, and
 * otherwise none. Takes count^2 steps. */
flip_status orthogonal_draw(orthogonal_sets *sets, bool planted, flip_random *random,
                            flip_pool *pool, flip_fault *fault);

static inline bool orthogonal_bit(uint64_t vector, size_t place) {
    return (vector >> place) & 1U;
}
