#include "kernels/engines/curves/prepared.h"

#include <stdatomic.h>

/* Lives in its own pool. */
typedef struct flip_kept_boxes {
    flip_boxes boxes;
    flip_pool pool;
} flip_kept_boxes;

static flip_kept_boxes *build(flip_pool *pool, flip_curve curve) {
    flip_kept_boxes *made = FLIP_TAKE(pool, flip_kept_boxes, 1);
    if (made) {
        made->boxes = flip_boxes_build(pool, curve, FLIP_LEAF_LEVEL, true);
    }
    return pool->failed ? NULL : made;
}

/* Threads that come at once each build the same boxes, and the first to finish is kept. */
static flip_kept_boxes *build_and_keep(const flip_prepared *prepared) {
    flip_pool own = {0};
    flip_kept_boxes *made = build(&own, prepared->curve);
    flip_kept_boxes *rival = NULL;
    if (made) {
        made->pool = own;
        if (atomic_compare_exchange_strong(prepared->store, &rival, made)) {
            return made;
        }
    }
    flip_pool_close(&own, FLIP_OK);
    return rival;
}

const flip_boxes *flip_prepared_boxes(const flip_prepared *prepared, flip_pool *pool) {
    const flip_kept_boxes *found = prepared->store
                                       ? atomic_load_explicit(prepared->store, memory_order_acquire)
                                       : build(pool, prepared->curve);
    if (!found && prepared->store) {
        found = build_and_keep(prepared);
        pool->failed |= !found;
    }
    return found ? &found->boxes : NULL;
}

void flip_box_store_empty(flip_box_store *store) {
    const flip_kept_boxes *kept = atomic_exchange(store, NULL);
    if (kept) {
        flip_pool own = kept->pool;
        flip_pool_close(&own, FLIP_OK);
    }
}
