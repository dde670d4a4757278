/* Sorting and selection that count their comparisons. */
#pragma once

#include "kernels/base/pool.h"

typedef struct flip_keyed {
    double key;
    uint64_t tag;
} flip_keyed;

/* Puts the item of that rank (from 0) in its sorted place, with none larger before it and none
 * smaller after it. Expected linear time. */
void flip_keyed_select(flip_keyed *items, size_t count, size_t rank, flip_work *work);

/* A stable merge sort by rising key. `spare` has room for as many items. */
void flip_keyed_sort(flip_keyed *items, flip_keyed *spare, size_t count, flip_work *work);

/* The values in rising order, each tagged with its index; equal ones keep their order.
 * On failure pool->failed is set. */
flip_keyed *flip_keyed_sorted_on(int threads, flip_pool *pool, const double *values, size_t count,
                                 flip_work *work);

static inline flip_keyed *flip_keyed_sorted(flip_pool *pool, const double *values, size_t count,
                                            flip_work *work) {
    return flip_keyed_sorted_on(1, pool, values, count, work);
}
