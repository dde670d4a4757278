/* ff and frechet `*-selection`: the value, by a binary search over the O(n^3) critical values,
 * which are never all stored. Source: ours, on the critical values of arXiv:2203.04548,
 * section 2.2.
 *
 * Each pass draws an even sample of all critical values left in the window. Two marks cross there
 * if their ranges overlap. Once the ranges are sorted, the partners of each are a run, which is
 * sampled without being listed. A sample of about n leaves one value in n, so a few passes of
 * O(n^2 log n) and O(log n) decisions do, in linear memory. */
#include "kernels/problems/ff/critical.h"

#include <string.h>

enum { BUCKETS_PER_RANGE = 32 };

/* Marks of one kind, keyed by the starts of their ranges and tagged with their features. */
typedef struct range_list {
    int kind;
    flip_keyed *ranges;
    size_t count;
} range_list;

static double total_width(const flip_marks *marks) {
    double total = 0;
    for (size_t i = 0; i < marks->moving_count; i++) {
        total += marks->ends[marks->moving[i]] - marks->starts[marks->moving[i]];
    }
    return total;
}

static size_t bucket_of(double place, double scale) {
    return (size_t)(ptrdiff_t)((place + 1) * scale);
}

/* Drops the marks that share no bucket with any of the others, which in a narrow window is nearly
 * all. Buckets wrap round, since marks that matter tend to crowd in a few places. */
static void sieve(flip_marks *marks, const flip_marks *others, double scale, size_t size,
                  flip_line_view *view) {
    uint8_t *buckets = view->scratch;
    memset(buckets, 0, size);
    for (size_t i = 0; i < others->moving_count; i++) {
        const size_t last = bucket_of(others->ends[others->moving[i]], scale);
        size_t bucket = bucket_of(others->starts[others->moving[i]], scale);
        buckets[bucket & (size - 1)] = buckets[last & (size - 1)] = 1;
        while (++bucket < last) {
            buckets[bucket & (size - 1)] = 1;
        }
    }
    size_t kept = 0;
    for (size_t i = 0; i < marks->moving_count; i++) {
        const uint32_t feature = marks->moving[i];
        const size_t first = bucket_of(marks->starts[feature], scale);
        const size_t last = bucket_of(marks->ends[feature], scale);
        marks->moving[kept] = feature;
        kept += (last > first + 1) | buckets[first & (size - 1)] | buckets[last & (size - 1)];
    }
    view->work.steps += marks->moving_count + others->moving_count;
    marks->moving_count = kept;
}

static range_list sorted_ranges(flip_line_view *view, int kind, flip_keyed *ranges) {
    const flip_marks *marks = &view->marks[kind];
    for (size_t i = 0; i < marks->moving_count; i++) {
        ranges[i] = (flip_keyed){marks->starts[marks->moving[i]], marks->moving[i]};
    }
    flip_keyed_sort(ranges, ranges + marks->moving_count, marks->moving_count, &view->work);
    return (range_list){kind, ranges, marks->moving_count};
}

/* Gallops, since most runs are short. */
static size_t count_starting_by(range_list list, double end, flip_work *work) {
    size_t low = 0;
    size_t high = 0;
    for (; high < list.count && list.ranges[high].key <= end; work->comparisons++) {
        low = high + 1;
        high = flip_min_size(2 * high + 1, list.count);
    }
    for (; low < high; work->comparisons++) {
        const size_t middle = (low + high) / 2;
        if (list.ranges[middle].key <= end) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

/* Of two ranges that overlap, the later one starts inside the earlier. */
static void offer_overlaps(flip_line_view *view, range_list one, range_list other) {
    flip_sample *sample = &view->sample;
    for (; one.count > 0 && other.count > 0; one.ranges++, one.count--) {
        if (other.ranges->key < one.ranges->key) {
            const range_list earlier = other;
            other = one;
            one = earlier;
        }
        const size_t partners =
            count_starting_by(other, view->marks[one.kind].ends[one.ranges->tag], &view->work);
        while (sample->skip < partners) {
            uint32_t pair[2];
            pair[one.kind] = (uint32_t)one.ranges->tag;
            pair[other.kind] = (uint32_t)other.ranges[sample->skip].tag;
            if (flip_crossing_matters(view, pair[FLIP_LOW], pair[FLIP_HIGH])) {
                flip_sample_take(sample, flip_crossing_item(view, pair[FLIP_LOW], pair[FLIP_HIGH]));
            } else {
                sample->skip += sample->stride;
            }
        }
        sample->skip -= partners;
    }
}

static void sample_line(const flip_line_sampler *self, flip_line_view *view) {
    (void)self;
    flip_line_view_fill(view);
    flip_marks *lows = &view->marks[FLIP_LOW];
    flip_marks *highs = &view->marks[FLIP_HIGH];
    if (lows->moving_count == 0 || highs->moving_count == 0) {
        return;
    }
    /* A bucket is as wide as the mean range, so the ranges cover two buckets each at most. */
    const double mean = (total_width(lows) + total_width(highs)) /
                        (double)(lows->moving_count + highs->moving_count);
    const double scale = 1 / (mean + 0x1p-50);
    size_t size = 1;
    while (2 * size <= BUCKETS_PER_RANGE * flip_max_size(lows->moving_count, highs->moving_count)) {
        size *= 2;
    }
    sieve(lows, highs, scale, size, view);
    sieve(highs, lows, scale, size, view);
    sieve(lows, highs, 0.7 * scale, size, view); /* other buckets, so other chance meetings */
    const range_list falling = sorted_ranges(view, FLIP_LOW, view->scratch);
    offer_overlaps(view, falling, sorted_ranges(view, FLIP_HIGH, falling.ranges + falling.count));
}

void flip_optimise_by_selection(flip_search *search) {
    /* Two lists and room to sort one, which before that hold the buckets. */
    static const flip_line_sampler sampler = {sample_line, 3 * sizeof(flip_keyed)};
    if (!flip_search_try_bound(search)) {
        flip_critical_search(search, &sampler);
    }
}
