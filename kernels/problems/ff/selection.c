/* ff and frechet `*-selection`: the value, by a binary search over the O(n^3) critical values,
 * which are never all stored. Source: ours, on the critical values of arXiv:2203.04548,
 * section 2.2.
 *
 * A random sample of the vertex-edge distances narrows the window first. Then each pass draws an
 * even sample of all critical values left in it. Across the window a low end sweeps one range of
 * its line and a high end another, and they cross if the ranges overlap; once ranges are sorted,
 * the partners of each are a run, which is sampled without being listed. A sample of about n leaves
 * one value in n, so a few passes of O(n^2 log n) and O(log n) decisions do, in linear memory. */
#include "kernels/problems/ff/critical.h"

#include <string.h>

enum { BUCKETS_PER_RANGE = 16, WIDEST_SIEVED_RANGE = 256 };

/* A range is keyed by its start and tagged with its mark. */
typedef struct range_list {
    flip_keyed *ranges;
    size_t count;
} range_list;

typedef struct selector {
    flip_critical critical;
    range_list lows, highs;
    flip_keyed *spare;
    double *ends; /* of each mark's range */
    uint8_t *buckets;
} selector;

/* Notes a mark that sweeps from `start` to `end`, of which only `part` matters to other marks. */
static void note(selector *self, range_list *list, size_t mark, flip_span sweep, flip_span part) {
    if (sweep.low < 0) {
        flip_critical_offer(&self->critical, mark, FLIP_MARK_AT_0);
    }
    if (sweep.high > 1) {
        flip_critical_offer(&self->critical, FLIP_MARK_AT_1, mark);
    }
    list->ranges[list->count++] = (flip_keyed){flip_max(part.low, 0), mark};
    self->ends[mark] = flip_min(part.high, 1);
}

static bool meets_edge(flip_span sweep) {
    return sweep.low <= 1 && sweep.high >= 0;
}

/* A span that opens inside the window jumps in from off the edge, past many marks at once. That is
 * one critical value, so its ends count as sweeping only the span itself. */
static void list_ranges(selector *self) {
    const flip_critical *critical = &self->critical;
    self->lows.count = self->highs.count = 0;
    for (size_t feature = 0; feature < critical->feature_count; feature++) {
        const size_t low = FLIP_FIRST_LOW_MARK + feature;
        const size_t high = low + critical->feature_count;
        const flip_span widest = {critical->at_high[low], critical->at_high[high]};
        if (!meets_edge(widest)) {
            continue;
        }
        const flip_span falls = {widest.low, critical->at_low[low]};
        const flip_span rises = {critical->at_low[high], widest.high};
        if (meets_edge(falls)) {
            note(self, &self->lows, low, falls, falls.high > rises.low ? widest : falls);
        }
        if (meets_edge(rises)) {
            note(self, &self->highs, high, rises, falls.high > rises.low ? widest : rises);
        }
    }
}

static bool any_marked(const uint8_t *buckets, size_t first, size_t last) {
    while (first < last && !buckets[first]) {
        first++;
    }
    return buckets[first];
}

/* Drops ranges that share no bucket with any of `others`, which in a narrow window is nearly all.
 */
static void sieve(selector *self, range_list *list, range_list others) {
    const size_t size = BUCKETS_PER_RANGE * flip_max_size(list->count, others.count);
    const double scale = (double)size;
    memset(self->buckets, 0, size + 1);
    for (size_t i = 0; i < others.count; i++) {
        const ptrdiff_t first = (ptrdiff_t)(others.ranges[i].key * scale);
        const ptrdiff_t last = (ptrdiff_t)(self->ends[others.ranges[i].tag] * scale);
        if (last - first > WIDEST_SIEVED_RANGE) {
            return;
        }
        self->buckets[first] = 1;
        if (last > first) {
            memset(self->buckets + first, 1, (size_t)(last - first + 1));
        }
    }
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        const flip_keyed range = list->ranges[i];
        const size_t first = (size_t)(ptrdiff_t)(range.key * scale);
        const size_t last = (size_t)(ptrdiff_t)(self->ends[range.tag] * scale);
        list->ranges[kept] = range;
        kept += last > first + WIDEST_SIEVED_RANGE || any_marked(self->buckets, first, last);
    }
    list->count = kept;
}

static size_t count_starting_by(const flip_keyed *ranges, size_t count, double end,
                                flip_work *work) {
    size_t low = 0;
    size_t high = count > 0 && ranges[0].key <= end ? count : 0;
    for (; low < high; work->comparisons++) {
        const size_t middle = (low + high) / 2;
        if (ranges[middle].key <= end) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

/* Of two ranges that overlap, the later one starts inside the earlier. */
static void offer_overlaps(selector *self, range_list one, range_list other) {
    flip_critical *critical = &self->critical;
    while (one.count > 0 && other.count > 0) {
        if (other.ranges->key < one.ranges->key) {
            const range_list earlier = other;
            other = one;
            one = earlier;
        }
        const size_t partners = count_starting_by(
            other.ranges, other.count, self->ends[one.ranges->tag], critical->search->work);
        flip_critical_offer_all(critical, one.ranges->tag, other.ranges, partners);
        one = (range_list){one.ranges + 1, one.count - 1};
    }
}

static void sample_line(selector *self, size_t line) {
    flip_work *work = self->critical.search->work;
    flip_critical_view(&self->critical, line);
    list_ranges(self);
    sieve(self, &self->lows, self->highs);
    sieve(self, &self->highs, self->lows);
    flip_keyed_sort(self->lows.ranges, self->spare, self->lows.count, work);
    flip_keyed_sort(self->highs.ranges, self->spare, self->highs.count, work);
    offer_overlaps(self, self->lows, self->highs);
}

void flip_optimise_by_selection(flip_search *search) {
    if (flip_search_try_bound(search)) {
        return;
    }
    flip_search_among_distances(search, false);
    flip_search_confirm(search);
    if (!flip_search_is_open(search)) {
        return;
    }
    selector self = {.critical = flip_critical_make(search)};
    const size_t most = self.critical.most_marks / 2;
    self.lows.ranges = FLIP_TAKE(search->pool, flip_keyed, most);
    self.highs.ranges = FLIP_TAKE(search->pool, flip_keyed, most);
    self.spare = FLIP_TAKE(search->pool, flip_keyed, most);
    self.ends = FLIP_TAKE(search->pool, double, self.critical.most_marks);
    self.buckets = FLIP_TAKE(search->pool, uint8_t, BUCKETS_PER_RANGE * most + 1);
    while (!search->pool->failed && flip_search_is_open(search)) {
        for (size_t line = 0; line < self.critical.line_count; line++) {
            sample_line(&self, line);
        }
        if (flip_critical_resolve(&self.critical)) {
            return;
        }
        flip_search_confirm(search);
    }
}
