/* Sampling, then searching: the value among more candidates than can be stored. A pass offers the
 * candidates still in question to an even sample, and a binary search of a sample of s leaves about
 * one candidate in s. So a few passes and O(log candidates) decisions do. */
#pragma once

#include "kernels/base/random.h"
#include "kernels/base/sort.h"
#include "kernels/search/bisection.h"

typedef struct flip_sample {
    flip_keyed *items; /* with room for twice the capacity, to sort in */
    size_t count, capacity;
    uint64_t stride; /* about one offer in so many is held; doubles whenever the sample fills */
    uint64_t skip;   /* this many offers go by before the next is taken */
    flip_random *random;
} flip_sample;

/* The capacity is even. On failure pool->failed is set. */
flip_sample flip_sample_make(flip_pool *pool, size_t capacity, flip_random *random);

/* Takes the offer that `skip` points to, and moves `skip` on to the next. To offer a run without
 * listing it, take while `skip` is below the run's length, and then subtract that length. */
void flip_sample_take(flip_sample *sample, flip_keyed item);

static inline void flip_sample_offer(flip_sample *sample, flip_keyed item) {
    if (sample->skip == 0) {
        flip_sample_take(sample, item);
    }
    sample->skip--;
}

typedef struct flip_sample_search {
    flip_decision *decide;
    void *context;
    flip_bracket bracket; /* holds the value and the candidates; its ends may be infinite */
    double slack;         /* a decision settles all candidates that are this near */
    size_t fewest_copies; /* a candidate that is in the sample less often is passed over */
    bool yes_is_dear;     /* starts near the bracket's `no`, and strides out until a yes */
    flip_work *work;
} flip_sample_search;

/* Narrows the bracket until it holds none of the sample's keys, and empties the sample.
 * True if the sample held every offer. */
bool flip_sample_resolve(flip_sample *sample, flip_sample_search *search);
