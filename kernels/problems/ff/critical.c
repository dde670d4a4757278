#include "kernels/problems/ff/critical.h"

#include <string.h>

enum {
    FEWEST_SAMPLED_LINES = 8,
    /* Lines are dealt into hands, each with its own sample and random numbers. The deal does not
     * depend on the threads, so neither do the value and the counts. */
    MOST_HANDS = 64,
    CELLS_PER_HAND = 1 << 15,
    /* Keeps flip_crossing_matters linear on each line. */
    PATIENCE_PER_FEATURE = 16,
};

bool flip_line_view_fill(flip_line_view *view) {
    const size_t at_ends = FLIP_SIMD_PICK(flip_marks_sweep)(view->lines, view->line, view->window,
                                                            view->marks, view->at_ends);
    const flip_marks *lows = &view->marks[FLIP_LOW];
    const flip_marks *highs = &view->marks[FLIP_HIGH];
    for (size_t i = 0; i < at_ends; i++) {
        const uint32_t feature = view->at_ends[i];
        for (uint32_t end = 0; end < 2; end++) {
            if (lows->starts[feature] <= end && end <= lows->ends[feature]) {
                flip_crossing_offer(view, feature, FLIP_AT_0 + end);
            }
            if (highs->starts[feature] <= end && end <= highs->ends[feature]) {
                flip_crossing_offer(view, FLIP_AT_0 + end, feature);
            }
        }
    }
    const size_t features = flip_feature_count(&view->lines->metric->space, view->line);
    view->patience = PATIENCE_PER_FEATURE * features;
    view->work.steps += features;
    return at_ends > 0;
}

/* A path that waits on the line carries a mark past the following features: a high mark if flipped,
 * a low one if classical. Only a later feature's mark is compared with it, and only if no span on
 * the way has blocked the place where the two cross. */
bool flip_crossing_matters(flip_line_view *view, uint32_t low, uint32_t high) {
    const bool classical = view->lines->metric->space.classical;
    const flip_marks *lows = &view->marks[FLIP_LOW];
    const flip_marks *highs = &view->marks[FLIP_HIGH];
    const double start = flip_max(lows->starts[low], highs->starts[high]);
    const double end = flip_min(lows->ends[low], highs->ends[high]);
    const uint32_t later = classical ? high : low;
    for (uint32_t k = (classical ? low : high) + 1; view->patience > 0; k++) {
        view->patience--;
        view->work.steps++;
        if (k >= later) {
            return k <= later + 1;
        }
        if (classical ? lows->starts[k] > end || highs->ends[k] < start
                      : lows->ends[k] < start && highs->starts[k] > end) {
            return false;
        }
    }
    return true;
}

typedef struct passes {
    flip_search *search;
    const flip_line_sampler *sampler;
    flip_lines lines;
    flip_line_view *views;
    size_t view_count, hand_count, hand_capacity;
    flip_sample sample;
} passes;

static flip_line_view view_make(const passes *all) {
    flip_pool *pool = all->search->pool;
    const flip_space *space = &all->search->metric->space;
    const size_t room = flip_max_size(space->rows, space->columns) + 1 + FLIP_LANE_PADDING;
    flip_line_view view = {.lines = &all->lines};
    for (int kind = FLIP_LOW; kind <= FLIP_HIGH; kind++) {
        view.marks[kind].starts = FLIP_TAKE(pool, double, room);
        view.marks[kind].ends = FLIP_TAKE(pool, double, room);
        view.marks[kind].moving = FLIP_TAKE(pool, uint32_t, room);
    }
    view.at_ends = FLIP_TAKE(pool, uint32_t, room);
    view.scratch = flip_pool_take(pool, room, all->sampler->scratch_per_feature);
    return view;
}

/* Leaves the roots of the hand's sample in its part of the whole one, and gives their number. */
static size_t sample_hand(const passes *all, size_t hand, size_t stride, uint64_t seed,
                          flip_line_view *view) {
    flip_keyed *items = all->sample.items + hand * all->hand_capacity;
    view->random = (flip_random){seed + hand};
    view->sample =
        (flip_sample){items, .capacity = all->hand_capacity, .stride = 1, .random = &view->random};
    for (view->line = hand * stride; view->line < all->lines.count;
         view->line += all->hand_count * stride) {
        all->sampler->sample(all->sampler, view);
    }
    for (size_t i = 0; i < view->sample.count; i++) {
        const flip_crossing crossing = {(size_t)items[i].key, (uint32_t)(items[i].tag >> 32U),
                                        (uint32_t)items[i].tag};
        items[i].key = flip_crossing_root(&all->lines, crossing, view->window, &view->work);
    }
    return view->sample.count;
}

/* Samples one line in `stride`. */
static void sample_lines(passes *all, size_t stride) {
    flip_search *search = all->search;
    const uint64_t seed = flip_random_bits(&search->random);
    size_t counts[MOST_HANDS];
    uint64_t steps = 0;
    uint64_t comparisons = 0;
#pragma omp parallel for num_threads((int)all->view_count) if (all->view_count > 1)                \
    reduction(+ : steps, comparisons)
    for (size_t thread = 0; thread < all->view_count; thread++) {
        flip_line_view view = all->views[thread];
        view.window = (flip_span){flip_search_low(search), flip_search_high(search)};
        for (size_t hand = thread; hand < all->hand_count; hand += all->view_count) {
            counts[hand] = sample_hand(all, hand, stride, seed, &view);
        }
        steps += view.work.steps;
        comparisons += view.work.comparisons;
    }
    search->work->steps += steps;
    search->work->comparisons += comparisons;
    flip_keyed *items = all->sample.items;
    for (size_t hand = 0; hand < all->hand_count; hand++) {
        memmove(items + all->sample.count, items + hand * all->hand_capacity,
                counts[hand] * sizeof *items);
        all->sample.count += counts[hand];
    }
}

void flip_critical_search(flip_search *search, const flip_line_sampler *sampler) {
    const flip_space *space = &search->metric->space;
    flip_pool *pool = search->pool;
    passes all = {search, sampler, .lines = flip_lines_make(pool, search->metric)};
    all.hand_count = flip_min_size(1 + space->rows * space->columns / CELLS_PER_HAND, MOST_HANDS);
    all.hand_capacity = 2 * (all.lines.count / all.hand_count + 16);
    all.sample = flip_sample_make(pool, all.hand_count * all.hand_capacity, &search->random);
    all.view_count = flip_min_size((size_t)search->threads, all.hand_count);
    all.views = FLIP_TAKE(pool, flip_line_view, all.view_count);
    for (size_t i = 0; all.views && i < all.view_count; i++) {
        all.views[i] = view_make(&all);
    }
    flip_search_among_ties(search);
    /* Two passes over a few lines leave a narrow window for those over all. The strides are primes,
     * so as not to follow a pattern in the curves. */
    static const size_t strides[] = {61, 13, 1};
    bool confirmed = false;
    for (size_t pass = 0; !pool->failed && flip_search_is_open(search); pass++) {
        const size_t stride = strides[flip_min_size(pass, FLIP_COUNT(strides) - 1)];
        if (stride > 1 && all.lines.count < FEWEST_SAMPLED_LINES * stride) {
            continue;
        }
        /* A full pass over a wide window costs many decisions, and one may show it needless. */
        if (stride == 1 && !confirmed) {
            flip_search_confirm(search);
            confirmed = true;
            continue;
        }
        sample_lines(&all, stride);
        if (all.sample.count > 0) {
            flip_search_among(search, &all.sample, 1);
            flip_search_confirm(search);
            confirmed = true;
        } else if (stride == 1) {
            return;
        }
    }
}
