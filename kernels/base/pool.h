/* A pool owns the blocks taken from it, so one call frees them all on every way out.
 * A failure is remembered: take several blocks, then look at `failed` once.
 * Start from {0}. One thread uses a pool at a time. */
#pragma once

#include <flip.h>

typedef struct flip_pool {
    struct flip_block *blocks;
    bool failed;
    struct flip_pool_room *room;
} flip_pool;

/* Memory on the caller's stack, from which a pool takes the blocks that fit. A short call then
 * allocates nothing. */
typedef struct flip_pool_room {
    _Alignas(64) char bytes[48 << 10];
    size_t used;
} flip_pool_room;

/* The pool must be closed before the room goes. */
flip_pool flip_pool_in(flip_pool_room *room);

/* Blocks are aligned to a cache line. FLIP_TAKE leaves them unset. */
#define FLIP_TAKE(pool, type, count) ((type *)flip_pool_take(pool, count, sizeof(type)))
#define FLIP_TAKE_ZEROS(pool, type, count) ((type *)flip_pool_take_zeros(pool, count, sizeof(type)))

/* Makes room for `needed` items in an array (NULL at first) of the pool; false on failure, when
 * the array is as it was. Arguments are evaluated more than once. */
#define FLIP_RESERVE(pool, array, capacity, needed)                                                \
    ((needed) <= (capacity) ||                                                                     \
     ((array) = flip_pool_grow(pool, array, &(capacity), needed, sizeof(__typeof__(*(array)))),    \
      (needed) <= (capacity)))

void *flip_pool_take(flip_pool *pool, size_t count, size_t size);
void *flip_pool_take_zeros(flip_pool *pool, size_t count, size_t size);
void *flip_pool_grow(flip_pool *pool, void *array, size_t *capacity, size_t needed, size_t size);

/* Frees one block early; NULL is allowed. */
void flip_pool_return(flip_pool *pool, void *array);

/* Frees every block. Gives FLIP_NO_MEMORY if the pool ever failed, and otherwise `status`. */
flip_status flip_pool_close(flip_pool *pool, flip_status status);
