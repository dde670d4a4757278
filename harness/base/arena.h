/* The harness's memory: blocks that live until their arena is freed. Start from {0}.
 * Running out ends the program with status 2, so nothing here returns NULL. */
#pragma once

#include "kernels/base/pool.h"

typedef struct arena {
    flip_pool pool;
    char *spare; /* the unused end of the block that small requests are cut from */
    size_t spare_size;
} arena;

/* Set to zero. */
#define ARENA_NEW(memory, type, count) ((type *)arena_take(memory, count, sizeof(type)))

/* A growing array, as a member or a variable: LIST(double) times = {0}; */
#define LIST(type)                                                                                 \
    struct {                                                                                       \
        __typeof__(type) *items;                                                                   \
        size_t count, capacity;                                                                    \
    }

/* Appends the last argument to a list, which may move. */
#define PUSH(memory, list, ...)                                                                    \
    do {                                                                                           \
        if ((list).count == (list).capacity) {                                                     \
            (list).items = arena_grow(memory, (list).items, &(list).capacity,                      \
                                      sizeof(__typeof__(*(list).items)));                          \
        }                                                                                          \
        (list).items[(list).count] = (__VA_ARGS__);                                                \
        (list).count++;                                                                            \
    } while (0)

typedef LIST(const char *) string_list;
typedef LIST(double) number_list;

void *arena_take(arena *memory, size_t count, size_t size);

/* Doubles an array that is NULL or came from this function. */
void *arena_grow(arena *memory, void *items, size_t *capacity, size_t size);

char *arena_copy(arena *memory, const char *bytes, size_t length);
char *arena_string(arena *memory, const char *string);
__attribute__((format(printf, 2, 3))) char *arena_format(arena *memory, const char *format, ...);
void arena_free(arena *memory);
