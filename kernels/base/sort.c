#include "kernels/base/sort.h"

#include "kernels/base/basics.h"
#include "kernels/base/random.h"

#include <math.h>
#include <string.h>

/* Sorting this many takes far longer than waking a thread. */
enum { SMALLEST_PIECE = 1024 };

/* Moves the keys below the bound to the front, and counts them. There is no branch to mispredict.
 */
static size_t partition(flip_keyed *items, size_t count, double bound, flip_work *work) {
    size_t below = 0;
    for (size_t i = 0; i < count; i++) {
        const flip_keyed item = items[i];
        items[i] = items[below];
        items[below] = item;
        below += item.key < bound;
    }
    work->comparisons += count;
    return below;
}

static double median_of_three(const flip_keyed *items, size_t count, flip_random *random) {
    const double a = items[flip_random_below(random, count)].key;
    const double b = items[flip_random_below(random, count)].key;
    const double c = items[flip_random_below(random, count)].key;
    return flip_max(flip_min(a, b), flip_min(flip_max(a, b), c));
}

void flip_keyed_select(flip_keyed *items, size_t count, size_t rank, flip_work *work) {
    flip_random random = {count};
    while (count > 1) {
        const double pivot = median_of_three(items, count, &random);
        size_t split = partition(items, count, pivot, work);
        if (split == 0) { /* The pivot is the least key: set aside all its copies. */
            split = pivot == INFINITY ? count
                                      : partition(items, count, nextafter(pivot, INFINITY), work);
            if (rank < split) {
                return;
            }
        }
        if (rank < split) {
            count = split;
        } else {
            items += split;
            count -= split;
            rank -= split;
        }
    }
}

static void merge(const flip_keyed *from, size_t middle, size_t count, flip_keyed *to,
                  flip_work *work) {
    size_t left = 0;
    size_t right = middle;
    size_t done = 0;
    while (left < middle && right < count) {
        const bool take_right = from[right].key < from[left].key;
        to[done++] = from[take_right ? right : left];
        right += take_right;
        left += !take_right;
    }
    work->comparisons += done;
    for (size_t rest = left < middle ? left : right; done < count; rest++) {
        to[done++] = from[rest];
    }
}

/* Given sorted runs of that length. */
static void merge_runs(flip_keyed *items, flip_keyed *spare, size_t count, size_t run,
                       flip_work *work) {
    flip_keyed *from = items;
    for (; run < count; run *= 2) {
        flip_keyed *to = from == items ? spare : items;
        for (size_t first = 0; first < count; first += 2 * run) {
            const size_t left = count - first;
            merge(from + first, flip_min_size(run, left), flip_min_size(2 * run, left), to + first,
                  work);
        }
        from = to;
    }
    if (from != items) {
        memcpy(items, from, count * sizeof *items);
    }
}

void flip_keyed_sort(flip_keyed *items, flip_keyed *spare, size_t count, flip_work *work) {
    merge_runs(items, spare, count, 1, work);
}

/* Pieces are a power of two long, so the comparisons are those of one thread. */
static size_t sort_pieces(int threads, flip_keyed *items, flip_keyed *spare, size_t count,
                          flip_work *work) {
    size_t piece = SMALLEST_PIECE;
    while (4 * piece * (size_t)threads <= count) {
        piece *= 2;
    }
    uint64_t comparisons = 0;
#pragma omp parallel for num_threads(threads) schedule(dynamic) reduction(+ : comparisons)
    for (size_t first = 0; first < count; first += piece) {
        flip_work own = {0};
        flip_keyed_sort(items + first, spare + first, flip_min_size(piece, count - first), &own);
        comparisons += own.comparisons;
    }
    work->comparisons += comparisons;
    return piece;
}

flip_keyed *flip_keyed_sorted_on(int threads, flip_pool *pool, const double *values, size_t count,
                                 flip_work *work) {
    flip_keyed *items = FLIP_TAKE(pool, flip_keyed, count);
    flip_keyed *spare = FLIP_TAKE(pool, flip_keyed, count);
    if (pool->failed) {
        return NULL;
    }
    for (size_t i = 0; i < count; i++) {
        items[i] = (flip_keyed){values[i], i};
    }
    const bool shared = threads > 1 && count > SMALLEST_PIECE;
    merge_runs(items, spare, count, shared ? sort_pieces(threads, items, spare, count, work) : 1,
               work);
    flip_pool_return(pool, spare);
    return items;
}
