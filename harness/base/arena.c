#include "harness/base/arena.h"

#include "harness/base/failure.h"

#include <stdalign.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Under ASan every request gets its own block, so that overruns are seen. */
#ifdef __SANITIZE_ADDRESS__
enum { LARGEST_SHARED = 0, SHARED_BLOCK = 1 };
#else
enum { LARGEST_SHARED = 1024, SHARED_BLOCK = 64 * 1024 };
#endif

static void *or_exit(const arena *memory, void *block) {
    if (memory->pool.failed) {
        fputs("flipbench: out of memory\n", stderr);
        exit(EXIT_BAD_INPUT);
    }
    return block;
}

void *arena_take(arena *memory, size_t count, size_t size) {
    if (count > LARGEST_SHARED || size > LARGEST_SHARED || count * size >= LARGEST_SHARED) {
        return or_exit(memory, flip_pool_take_zeros(&memory->pool, count, size));
    }
    const size_t bytes = (count * size / alignof(max_align_t) + 1) * alignof(max_align_t);
    if (bytes > memory->spare_size) {
        memory->spare = or_exit(memory, flip_pool_take_zeros(&memory->pool, SHARED_BLOCK, 1));
        memory->spare_size = SHARED_BLOCK;
    }
    memory->spare += bytes;
    memory->spare_size -= bytes;
    return memory->spare - bytes;
}

void *arena_grow(arena *memory, void *items, size_t *capacity, size_t size) {
    return or_exit(memory, flip_pool_grow(&memory->pool, items, capacity, *capacity + 1, size));
}

char *arena_copy(arena *memory, const char *bytes, size_t length) {
    char *copy = ARENA_NEW(memory, char, length + 1);
    return length ? memcpy(copy, bytes, length) : copy;
}

char *arena_string(arena *memory, const char *string) {
    return arena_copy(memory, string, strlen(string));
}

char *arena_format(arena *memory, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    const size_t size = length < 0 ? 1 : (size_t)length + 1;
    char *text = ARENA_NEW(memory, char, size);
    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}

void arena_free(arena *memory) {
    flip_pool_close(&memory->pool, FLIP_OK);
    *memory = (arena){0};
}
