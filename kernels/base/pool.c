#include "kernels/base/pool.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

/* AddressSanitizer then guards the blocks in a room as it does those of malloc. */
#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>
#else
#define ASAN_POISON_MEMORY_REGION(start, size) ((void)0)
#define ASAN_UNPOISON_MEMORY_REGION(start, size) ((void)0)
#endif

enum { CACHE_LINE = 64, SMALLEST_CAPACITY = 16 };

/* Lies just before the aligned data. */
typedef struct flip_block {
    struct flip_block *next, *previous;
    char *allocation; /* NULL in a room */
} flip_block;

/* Huge pages take far fewer faults to fill, and far fewer translations to search. */
static void ask_for_huge_pages(char *allocation, size_t bytes) {
#ifdef MADV_HUGEPAGE
    const size_t huge_page = (size_t)2 << 20U;
    if (bytes >= 2 * huge_page) {
        const size_t lead = -(uintptr_t)allocation % huge_page;
        madvise(allocation + lead, (bytes - lead) / huge_page * huge_page, MADV_HUGEPAGE);
    }
#else
    (void)allocation;
    (void)bytes;
#endif
}

flip_pool flip_pool_in(flip_pool_room *room) {
    room->used = 0;
    ASAN_POISON_MEMORY_REGION(room->bytes, sizeof room->bytes);
    return (flip_pool){.room = room};
}

/* NULL if it does not fit. Such blocks are in no list, and go with the room. */
static void *take_in_room(flip_pool_room *room, size_t count, size_t size, bool zeros) {
    const size_t start =
        (room->used + sizeof(flip_block) + CACHE_LINE - 1) / CACHE_LINE * CACHE_LINE;
    if (count > sizeof room->bytes || size > sizeof room->bytes ||
        start + count * size > sizeof room->bytes) {
        return NULL;
    }
    flip_block *block = (flip_block *)(void *)(room->bytes + start) - 1;
    ASAN_UNPOISON_MEMORY_REGION(block, sizeof *block + count * size);
    block->allocation = NULL;
    room->used = start + count * size;
    return zeros ? memset(block + 1, 0, count * size) : block + 1;
}

static void *take(flip_pool *pool, size_t count, size_t size, bool zeros) {
    void *in_room = pool->room ? take_in_room(pool->room, count, size, zeros) : NULL;
    if (in_room) {
        return in_room;
    }
    const size_t overhead = sizeof(flip_block) + CACHE_LINE;
    char *allocation = NULL;
    if (size == 0 || count <= (PTRDIFF_MAX - overhead) / size) {
        const size_t bytes = count * size + overhead;
        allocation = zeros ? calloc(bytes, 1) : malloc(bytes);
    }
    if (!allocation) {
        pool->failed = true;
        return NULL;
    }
    ask_for_huge_pages(allocation, count * size + overhead);
    char *data = allocation + overhead;
    data -= (uintptr_t)data % CACHE_LINE;
    flip_block *block = (flip_block *)(void *)data - 1;
    *block = (flip_block){.next = pool->blocks, .allocation = allocation};
    if (block->next) {
        block->next->previous = block;
    }
    pool->blocks = block;
    return data;
}

void *flip_pool_take(flip_pool *pool, size_t count, size_t size) {
    return take(pool, count, size, false);
}

void *flip_pool_take_zeros(flip_pool *pool, size_t count, size_t size) {
    return take(pool, count, size, true);
}

void *flip_pool_grow(flip_pool *pool, void *array, size_t *capacity, size_t needed, size_t size) {
    size_t wanted = *capacity < SMALLEST_CAPACITY ? SMALLEST_CAPACITY : 2 * *capacity;
    wanted = wanted < needed ? needed : wanted;
    void *grown = take(pool, wanted, size, false);
    if (!grown) {
        return array;
    }
    if (array) {
        memcpy(grown, array, *capacity * size);
        flip_pool_return(pool, array);
    }
    *capacity = wanted;
    return grown;
}

void flip_pool_return(flip_pool *pool, void *array) {
    const flip_block *block = array ? (flip_block *)array - 1 : NULL;
    if (!block || !block->allocation) {
        return;
    }
    if (block->previous) {
        block->previous->next = block->next;
    } else {
        pool->blocks = block->next;
    }
    if (block->next) {
        block->next->previous = block->previous;
    }
    free(block->allocation);
}

flip_status flip_pool_close(flip_pool *pool, flip_status status) {
    while (pool->blocks) {
        char *allocation = pool->blocks->allocation;
        pool->blocks = pool->blocks->next;
        free(allocation);
    }
    if (pool->room) {
        pool->room->used = 0;
        ASAN_UNPOISON_MEMORY_REGION(pool->room->bytes, sizeof pool->room->bytes);
    }
    const bool failed = pool->failed;
    pool->failed = false;
    return failed ? FLIP_NO_MEMORY : status;
}
