#include "kernels/base/rewind.h"

#include "kernels/base/basics.h"

#include <string.h>

enum { CHECKPOINTS = 64 };

flip_status flip_rewind(flip_rewinder *self, const uint8_t *state, size_t first, size_t end) {
    if (end - first <= 1) {
        return first == end ? FLIP_OK : self->retreat(self, first, state);
    }
    const size_t stride = (end - first + CHECKPOINTS - 1) / CHECKPOINTS;
    const size_t count = (end - first + stride - 1) / stride;
    const size_t size = self->state_size;
    flip_pool pool = {0};
    uint8_t *saved = FLIP_TAKE(&pool, uint8_t, count * size);
    if (!saved) {
        return flip_pool_close(&pool, FLIP_NO_MEMORY);
    }
    memcpy(saved, state, size);
    for (size_t i = 1; i < count; i++) {
        memcpy(saved + i * size, saved + (i - 1) * size, size);
        for (size_t step = first + (i - 1) * stride; step < first + i * stride; step++) {
            self->advance(self, step, saved + i * size);
        }
    }
    flip_status status = FLIP_OK;
    for (size_t i = count; status == FLIP_OK && i-- > 0;) {
        const size_t from = first + i * stride;
        status = flip_rewind(self, saved + i * size, from, flip_min_size(from + stride, end));
    }
    return flip_pool_close(&pool, status);
}
