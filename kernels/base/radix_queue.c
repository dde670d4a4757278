#include "kernels/base/radix_queue.h"

flip_radix_queue *flip_radix_queue_make(flip_pool *pool, size_t capacity) {
    if (capacity >= UINT32_MAX) {
        pool->failed = true;
        return NULL;
    }
    flip_radix_queue *queue = FLIP_TAKE_ZEROS(pool, flip_radix_queue, 1);
    if (queue) {
        queue->entries = FLIP_TAKE(pool, flip_radix_entry, capacity + 1);
    }
    return queue;
}

static uint32_t least_in_list(const flip_radix_entry *entries, uint32_t head) {
    uint32_t least = head;
    for (uint32_t at = entries[head].next; at; at = entries[at].next) {
        least = entries[at].key < entries[least].key ? at : least;
    }
    return least;
}

const flip_radix_entry *flip_radix_queue_take(flip_radix_queue *queue) {
    if (!queue->used_levels) {
        return NULL;
    }
    const flip_radix_entry *entries = queue->entries;
    const unsigned level = (unsigned)__builtin_ctz(queue->used_levels);
    uint32_t *bucket = &queue->heads[level][__builtin_ctzll(queue->used_digits[level])];
    const uint32_t head = *bucket;
    if (level == 0 && entries[head].next) { /* all keys of such a bucket are equal */
        *bucket = entries[head].next;
        queue->last_key = entries[head].key;
        return &entries[head];
    }
    *bucket = 0;
    queue->used_digits[level] &= queue->used_digits[level] - 1;
    queue->used_levels &= ~((unsigned)(queue->used_digits[level] == 0) << level);
    const uint32_t least = least_in_list(entries, head);
    queue->last_key = entries[least].key;
    for (uint32_t at = head, next = 0; at; at = next) {
        next = entries[at].next;
        if (at != least) {
            flip_radix_queue_file(queue, at);
        }
    }
    return &entries[least];
}
