#include "kernels/search/sample.h"

#include "kernels/base/basics.h"

enum { FIRST_STRIDE_OUT = 16 };

flip_sample flip_sample_make(flip_pool *pool, size_t capacity, flip_random *random) {
    return (flip_sample){.items = FLIP_TAKE(pool, flip_keyed, 2 * capacity),
                         .capacity = capacity,
                         .stride = 1,
                         .random = random};
}

void flip_sample_take(flip_sample *sample, flip_keyed item) {
    sample->items[sample->count++] = item;
    if (sample->count == sample->capacity) {
        sample->count /= 2;
        sample->stride *= 2;
        for (size_t i = 0; i < sample->count; i++) {
            sample->items[i] = sample->items[2 * i + flip_random_below(sample->random, 2)];
        }
    }
    sample->skip += 1 + flip_random_below(sample->random, 2 * sample->stride - 1);
}

/* Keeps one of each cluster of sorted keys, so that the search is over distinct ones. */
static size_t keep_distinct(flip_keyed *items, size_t count, const flip_sample_search *search) {
    size_t kept = 0;
    for (size_t first = 0, end = 1; first < count; first = end++) {
        while (end < count && items[end].key <= items[first].key + search->slack / 4) {
            end++;
        }
        if (end - first >= search->fewest_copies) {
            items[kept++] = items[(first + end) / 2];
        }
    }
    return kept;
}

bool flip_sample_resolve(flip_sample *sample, flip_sample_search *search) {
    const flip_keyed *items = sample->items;
    flip_keyed_sort(sample->items, sample->items + sample->capacity, sample->count, search->work);
    const bool yes_is_low = search->bracket.yes < search->bracket.no;
    size_t end = keep_distinct(sample->items, sample->count, search);
    for (size_t first = 0, out = FIRST_STRIDE_OUT; first < end; out = flip_min_size(2 * out, end)) {
        const bool strides = search->yes_is_dear && 2 * out < end - first;
        const double key = items[!strides     ? (first + end) / 2
                                 : yes_is_low ? end - out
                                              : first + out]
                               .key;
        const bool yes = search->decide(search->context, key);
        *(yes ? &search->bracket.yes : &search->bracket.no) = key;
        search->yes_is_dear &= !yes;
        while (first < end && yes == yes_is_low && items[first].key <= key + search->slack) {
            first++;
        }
        while (first < end && yes != yes_is_low && items[end - 1].key >= key - search->slack) {
            end--;
        }
    }
    const bool complete = sample->stride == 1;
    sample->count = sample->skip = 0;
    sample->stride = 1;
    return complete;
}
