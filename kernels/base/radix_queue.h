/* A priority queue for searches that never add a key below the last one taken. An entry sits in the
 * bucket of the highest 6-bit digit in which it differs from that key, so it moves at most 11
 * times, whatever the queue's size: a search stays linear. */
#pragma once

#include "kernels/base/pool.h"

#include <string.h>

enum { FLIP_RADIX_BITS = 6, FLIP_RADIX_DIGITS = 64, FLIP_RADIX_LEVELS = 11 };

typedef struct flip_radix_entry {
    uint64_t key;
    uint32_t item;
    uint32_t next; /* in its bucket; 0 ends the list */
} flip_radix_entry;

typedef struct flip_radix_queue {
    flip_radix_entry *entries;
    uint32_t added;
    unsigned used_levels;
    uint64_t last_key;
    uint64_t used_digits[FLIP_RADIX_LEVELS];
    uint32_t heads[FLIP_RADIX_LEVELS][FLIP_RADIX_DIGITS];
} flip_radix_queue;

/* `capacity` bounds the additions between restarts. On failure pool->failed is set. */
flip_radix_queue *flip_radix_queue_make(flip_pool *pool, size_t capacity);

/* Readies an empty queue for a new search. */
static inline void flip_radix_queue_restart(flip_radix_queue *queue) {
    queue->added = 0;
    queue->last_key = 0;
}

/* Keys of numbers that are not negative: the first takes the least first, the second the most. */
static inline uint64_t flip_rising_key(double value) {
    const double positive = value + 0.0; /* -0.0 becomes 0.0 */
    uint64_t key;
    memcpy(&key, &positive, sizeof key);
    return key;
}

static inline uint64_t flip_falling_key(double value) {
    return ~flip_rising_key(value);
}

static inline double flip_rising_value(uint64_t key) {
    double value;
    memcpy(&value, &key, sizeof value);
    return value;
}

static inline void flip_radix_queue_file(flip_radix_queue *queue, uint32_t index) {
    const uint64_t key = queue->entries[index].key;
    const unsigned level =
        (unsigned)(63 - __builtin_clzll((key ^ queue->last_key) | 1U)) / FLIP_RADIX_BITS;
    const uint64_t digit = (key >> (level * FLIP_RADIX_BITS)) % FLIP_RADIX_DIGITS;
    queue->entries[index].next = queue->heads[level][digit];
    queue->heads[level][digit] = index;
    queue->used_digits[level] |= (uint64_t)1 << digit;
    queue->used_levels |= 1U << level;
}

static inline void flip_radix_queue_add(flip_radix_queue *queue, uint64_t key, uint32_t item) {
    queue->entries[++queue->added] = (flip_radix_entry){.key = key, .item = item};
    flip_radix_queue_file(queue, queue->added);
}

/* The entry with the least key, or NULL if the queue is empty. */
const flip_radix_entry *flip_radix_queue_take(flip_radix_queue *queue);
