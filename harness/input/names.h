/* Numbers names from 0, in the order in which they first come. Start from {0}. */
#pragma once

#include "harness/input/field.h"
#include "harness/input/source.h"

typedef struct name_slot {
    uint32_t hash;
    uint32_t number; /* from 1; 0 is a free slot */
} name_slot;

typedef struct name_table {
    LIST(char) letters; /* each name, then a NUL */
    LIST(size_t) starts;
    name_slot *slots;
    size_t slot_count;
} name_table;

/* A name may be any bytes. */
uint32_t name_add(arena *memory, name_table *names, field name);
bool name_find(const name_table *names, field name, uint32_t *number);

/* Frees what only name_add and name_find need. */
void names_close(arena *memory, name_table *names);

static inline size_t name_count(const name_table *names) {
    return names->starts.count;
}

static inline const char *name_at(const name_table *names, size_t number) {
    return names->letters.items + names->starts.items[number];
}
