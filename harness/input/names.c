#include "harness/input/names.h"

#include <string.h>

/* The stride is odd, so it reaches every slot, and it steps over a run of ten. */
enum { FEWEST_SLOTS = 256, STRIDE = 11 };

/* The last byte is only added, so that ids which count up share cache lines. */
static uint32_t hash_of(field name) {
    uint64_t hash = name.length;
    for (size_t i = 0; i + 1 < name.length; i++) {
        hash = (hash ^ (unsigned char)name.text[i]) * 0x9e3779b97f4a7c15U;
        hash ^= hash >> 29U;
    }
    return (uint32_t)(hash >> 16U) + (name.length ? (unsigned char)name.text[name.length - 1] : 0U);
}

static field name_field(const name_table *names, size_t number) {
    const size_t end =
        number + 1 < name_count(names) ? names->starts.items[number + 1] : names->letters.count;
    return (field){name_at(names, number), end - names->starts.items[number] - 1};
}

static name_slot *slot_for(const name_table *names, field name, uint32_t hash) {
    for (size_t at = hash;; at += STRIDE) {
        name_slot *slot = &names->slots[at & (names->slot_count - 1)];
        if (!slot->number ||
            (slot->hash == hash && field_equal(name_field(names, slot->number - 1), name))) {
            return slot;
        }
    }
}

static void grow(arena *memory, name_table *names) {
    const size_t count = names->slot_count ? 2 * names->slot_count : FEWEST_SLOTS;
    name_slot *slots = ARENA_NEW(memory, name_slot, count);
    for (size_t i = 0; i < names->slot_count; i++) {
        size_t at = names->slots[i].hash;
        while (names->slots[i].number && slots[at & (count - 1)].number) {
            at += STRIDE;
        }
        if (names->slots[i].number) {
            slots[at & (count - 1)] = names->slots[i];
        }
    }
    names_close(memory, names);
    names->slots = slots;
    names->slot_count = count;
}

uint32_t name_add(arena *memory, name_table *names, field name) {
    if (3 * name_count(names) >= 2 * names->slot_count) {
        grow(memory, names);
    }
    const uint32_t hash = hash_of(name);
    name_slot *slot = slot_for(names, name, hash);
    if (!slot->number) {
        PUSH(memory, names->starts, names->letters.count);
        for (size_t i = 0; i < name.length; i++) {
            PUSH(memory, names->letters, name.text[i]);
        }
        PUSH(memory, names->letters, '\0');
        *slot = (name_slot){hash, (uint32_t)name_count(names)};
    }
    return slot->number - 1;
}

bool name_find(const name_table *names, field name, uint32_t *number) {
    const uint32_t found = names->slots ? slot_for(names, name, hash_of(name))->number : 0;
    *number = found - 1;
    return found != 0;
}

void names_close(arena *memory, name_table *names) {
    flip_pool_return(&memory->pool, names->slots);
    names->slots = NULL;
    names->slot_count = 0;
}
