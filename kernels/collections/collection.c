#include "kernels/collections/collection.h"

#include "kernels/base/fault.h"
#include "kernels/problems/check.h"

#include <stdatomic.h>

flip_status flip_collection_make(const flip_curve *curves, size_t count,
                                 flip_collection **collection, flip_fault *fault) {
    flip_fault_clear(fault);
    if (collection) {
        *collection = NULL;
    }
    if (!collection || (count && !curves)) {
        return flip_fail(fault, FLIP_BAD_ARGUMENT,
                         "the curves or the place for the collection are missing");
    }
    size_t coordinates = 0;
    for (size_t i = 0; i < count; i++) {
        const flip_status status = flip_check_curve(curves[i], i, curves[0].dimension, fault);
        if (status != FLIP_OK) {
            return status;
        }
        coordinates += curves[i].count * curves[i].dimension;
    }
    flip_pool pool = {0};
    flip_collection *made = FLIP_TAKE(&pool, flip_collection, 1);
    flip_prepared *prepared = FLIP_TAKE(&pool, flip_prepared, count);
    flip_box_store *stores = FLIP_TAKE(&pool, flip_box_store, count);
    double *room = FLIP_TAKE(&pool, double, coordinates);
    const flip_index index = flip_index_make(&pool, curves, count);
    if (pool.failed) {
        return flip_fail_plainly(fault, flip_pool_close(&pool, FLIP_OK));
    }
    for (size_t i = 0; i < count; i++) {
        atomic_init(&stores[i], NULL);
        prepared[i] = (flip_prepared){flip_curve_copy(curves[i], room), &stores[i]};
        room += curves[i].count * curves[i].dimension;
    }
    *made = (flip_collection){pool, prepared, index};
    *collection = made;
    return FLIP_OK;
}

void flip_collection_free(flip_collection *collection) {
    if (!collection) {
        return;
    }
    for (size_t i = 0; i < collection->index.count; i++) {
        flip_box_store_empty(collection->curves[i].store);
    }
    flip_pool pool = collection->pool;
    flip_pool_close(&pool, FLIP_OK);
}

size_t flip_collection_count(const flip_collection *collection) {
    return collection ? collection->index.count : 0;
}

const flip_prepared *flip_collection_curve(const flip_collection *collection, size_t index) {
    return index < flip_collection_count(collection) ? &collection->curves[index] : NULL;
}
