/* Equal coordinates are merged by hashing, so only the distinct ones are sorted. */
#include "kernels/problems/dff/ranks.h"

#include "kernels/base/random.h"

#include <stdlib.h>
#include <string.h>

enum { SAMPLED = 64, FEW = 16 };

typedef struct label {
    double value;
    uint32_t number; /* in order of first appearance */
} label;

static int compare_labels(const void *a, const void *b) {
    const double first = ((const label *)a)->value;
    const double second = ((const label *)b)->value;
    return (first > second) - (first < second);
}

static uint64_t hash(double value) {
    value += 0.0; /* minus zero becomes zero */
    flip_random mixer;
    memcpy(&mixer.state, &value, sizeof value);
    return flip_random_bits(&mixer);
}

/* Writes each vertex's label number, and gives the count of labels. */
static size_t label_vertices(flip_pool *pool, flip_curve curve, label *labels, uint32_t *numbers) {
    size_t size = 2;
    while (size < 2 * curve.count) {
        size *= 2;
    }
    uint32_t *slots = FLIP_TAKE_ZEROS(pool, uint32_t, size); /* a number plus 1 */
    uint32_t distinct = 0;
    for (size_t i = 0; !pool->failed && i < curve.count; i++) {
        const double value = curve.coordinates[i];
        size_t slot = hash(value) & (size - 1);
        while (slots[slot] && labels[slots[slot] - 1].value != value) {
            slot = (slot + 1) & (size - 1);
        }
        if (!slots[slot]) {
            labels[distinct] = (label){value, distinct};
            slots[slot] = ++distinct;
        }
        numbers[i] = slots[slot] - 1;
    }
    flip_pool_return(pool, slots);
    return distinct;
}

flip_ranks flip_ranks_find(flip_pool *pool, flip_curve curve) {
    uint32_t *of_vertex = FLIP_TAKE(pool, uint32_t, curve.count);
    label *labels = FLIP_TAKE(pool, label, curve.count);
    const size_t distinct = label_vertices(pool, curve, labels, of_vertex);
    double *values = FLIP_TAKE(pool, double, distinct);
    uint32_t *of_label = FLIP_TAKE(pool, uint32_t, distinct);
    if (pool->failed) {
        return (flip_ranks){0};
    }
    qsort(labels, distinct, sizeof(label), compare_labels);
    for (uint32_t rank = 0; rank < distinct; rank++) {
        values[rank] = labels[rank].value;
        of_label[labels[rank].number] = rank;
    }
    for (size_t i = 0; i < curve.count; i++) {
        of_vertex[i] = of_label[of_vertex[i]];
    }
    flip_pool_return(pool, labels);
    flip_pool_return(pool, of_label);
    return (flip_ranks){curve.count, of_vertex, distinct, values};
}

bool flip_ranks_are_few(flip_curve curve) {
    flip_random random = {0};
    double seen[SAMPLED];
    size_t distinct = 0;
    for (size_t sample = 0; sample < SAMPLED; sample++) {
        seen[distinct] = curve.coordinates[flip_random_below(&random, curve.count)];
        size_t match = 0;
        while (seen[match] != seen[distinct]) {
            match++;
        }
        distinct += match == distinct;
    }
    return distinct <= FEW;
}
