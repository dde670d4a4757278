/* SplitMix64. Integer arithmetic and exact conversions only, so one seed gives one sequence on
 * every machine. */
#pragma once

#include <stdint.h>

typedef struct flip_random {
    uint64_t state; /* the seed, at first */
} flip_random;

static inline uint64_t flip_random_bits(flip_random *random) {
    uint64_t bits = random->state += 0x9e3779b97f4a7c15U;
    bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31U);
}

/* In [0, bound), for a bound above 0. The bias is below bound / 2^64. */
static inline uint64_t flip_random_below(flip_random *random, uint64_t bound) {
    return flip_random_bits(random) % bound;
}

/* In [0, 1). */
static inline double flip_random_unit(flip_random *random) {
    return (double)(flip_random_bits(random) >> 11U) * 0x1p-53;
}

static inline double flip_random_between(flip_random *random, double low, double high) {
    return low + (high - low) * flip_random_unit(random);
}
