/* Every bit starts as a coin toss, and a pair that comes out orthogonal gains one shared bit. So
 * a no-instance has no column of ones, and its weights are too low to settle it by counting. */
#include "generators/curves/orthogonal.h"

#include "kernels/base/fault.h"

/* Checking every pair takes about a minute here. */
enum { MOST_VECTORS = 1 << 18 };

static uint64_t all_ones(size_t bits) {
    return UINT64_MAX >> (64 - bits);
}

/* Neither zero nor all ones, so that its complement is a vector too. */
static uint64_t draw_vector(flip_random *random, size_t bits) {
    return 1 + flip_random_below(random, all_ones(bits) - 1);
}

static uint64_t one_bit_of(uint64_t vector, flip_random *random) {
    uint64_t skipped = flip_random_below(random, (uint64_t)__builtin_popcountll(vector));
    for (; skipped > 0; skipped--) {
        vector &= vector - 1;
    }
    return vector & -vector;
}

/* Bits are only added, so a pair that shares one keeps it. */
static uint64_t meeting_all(uint64_t vector, const uint64_t *others, size_t count,
                            flip_random *random) {
    for (size_t i = 0; i < count; i++) {
        if (!(vector & others[i])) {
            vector |= one_bit_of(others[i], random);
        }
    }
    return vector;
}

static void plant(orthogonal_sets *sets, flip_random *random) {
    const size_t red = flip_random_below(random, sets->count);
    const size_t blue = flip_random_below(random, sets->count);
    sets->blue[blue] = all_ones(sets->bits) & ~sets->red[red];
    for (size_t i = 0; i < sets->count; i++) {
        if (i != red) {
            sets->red[i] = meeting_all(sets->red[i], &sets->blue[blue], 1, random);
        }
    }
}

static size_t count_orthogonal_pairs(const orthogonal_sets *sets) {
    size_t pairs = 0;
    for (size_t i = 0; i < sets->count; i++) {
        for (size_t j = 0; j < sets->count; j++) {
            pairs += !(sets->red[i] & sets->blue[j]);
        }
    }
    return pairs;
}

flip_status orthogonal_draw(orthogonal_sets *sets, bool planted, flip_random *random,
                            flip_pool *pool, flip_fault *fault) {
    if (sets->bits % 2) {
        return flip_fail(fault, FLIP_BAD_ARGUMENT, "the setting bits must be even, not %zu",
                         sets->bits);
    }
    if (sets->count > MOST_VECTORS) {
        return flip_fail(fault, FLIP_BAD_ARGUMENT,
                         "this size needs %zu vectors a set, and at most %d can be checked",
                         sets->count, MOST_VECTORS);
    }
    sets->red = FLIP_TAKE(pool, uint64_t, sets->count);
    sets->blue = FLIP_TAKE(pool, uint64_t, sets->count);
    if (pool->failed) {
        return FLIP_NO_MEMORY;
    }
    for (size_t i = 0; i < sets->count; i++) {
        sets->red[i] = draw_vector(random, sets->bits);
    }
    for (size_t j = 0; j < sets->count; j++) {
        sets->blue[j] =
            meeting_all(draw_vector(random, sets->bits), sets->red, sets->count, random);
    }
    if (planted) {
        plant(sets, random);
    }
    const size_t pairs = count_orthogonal_pairs(sets);
    return pairs == (size_t)planted
               ? FLIP_OK
               : flip_fail(fault, FLIP_BAD_INPUT, "the draw has %zu orthogonal pairs", pairs);
}
