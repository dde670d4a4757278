/* Union-find: a forest of disjoint sets that threads can share without locks. A parent is the
 * smaller node. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

static inline void flip_forest_start(uint32_t *parents, size_t count) {
    for (uint32_t node = 0; node < count; node++) {
        parents[node] = node;
    }
}

/* Path halving is safe beside other threads: it only ever points a node at one of its ancestors. */
// NOLINTNEXTLINE(readability-non-const-parameter): the check misses the atomic store
static inline uint32_t flip_forest_find(uint32_t *parents, uint32_t node) {
    for (uint32_t parent; (parent = __atomic_load_n(&parents[node], __ATOMIC_RELAXED)) != node;) {
        const uint32_t above = __atomic_load_n(&parents[parent], __ATOMIC_RELAXED);
        if (above != parent) {
            __atomic_store_n(&parents[node], above, __ATOMIC_RELAXED);
        }
        node = above;
    }
    return node;
}

/* `shared` says that other threads may be joining the same parts. */
static inline void flip_forest_join(uint32_t *parents, uint32_t a, uint32_t b, bool shared) {
    while ((a = flip_forest_find(parents, a)) != (b = flip_forest_find(parents, b))) {
        uint32_t larger = a > b ? a : b;
        const uint32_t smaller = a > b ? b : a;
        if (!shared) {
            parents[larger] = smaller;
            return;
        }
        if (__atomic_compare_exchange_n(&parents[larger], &larger, smaller, false, __ATOMIC_RELAXED,
                                        __ATOMIC_RELAXED)) {
            return;
        }
    }
}
