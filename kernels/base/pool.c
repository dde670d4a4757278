#include "kernels/base/pool.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { CACHE_LINE = 64, SMALLEST_CAPACITY = 16 };

/* Lies just before the aligned data. */
typedef struct flip_block {
    struct flip_block *next, *previous;
    char *allocation;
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

static void *take(flip_pool *pool, size_t count, size_t size, bool zeros) {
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
    if (!array) {
        return;
    }
    const flip_block *block = (flip_block *)array - 1;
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
    const bool failed = pool->failed;
    pool->failed = false;
    return failed ? FLIP_NO_MEMORY : status;
}
