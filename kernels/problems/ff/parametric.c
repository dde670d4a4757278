/* ff and frechet `*-parametric`: the value, by parametric search on a sort.
 * Source: arXiv:2203.04548, section 2.2, in the quicksort form of van Oostrum and Veltkamp (2004).
 *
 * The marks of every line are sorted as they stand at the unknown value. A comparison that comes
 * out alike at both ends of the window is settled. One that does not suspends its partition, while
 * all other partitions go on. When none can, a binary search with the decider among the roots of a
 * sample of the waiting comparisons narrows the window, and the partitions resume. Once every line
 * is sorted no critical value is left. Expected O(n^2 log n) comparisons; quadratic memory.
 *
 * Two low ends, or two high ends, can cross twice and so look settled. Their order never matters to
 * the decision, but may mislead the sort, so a sorted line is checked and if need be sorted again.
 */
#include "kernels/problems/ff/critical.h"

/* Set on the first entry of each part: the entries of a part are not yet ordered among themselves.
 */
#define OPENS_PART 0x80000000U

/* Equal ends that are computed in two ways cross at random, within about this share of an edge. */
#define ROUNDING_NOISE 0x1p-30

typedef struct line_sort {
    uint32_t *entries;
    size_t count; /* 0 once the line is sorted */
    double noise; /* like ends that are closer count as equal */
} line_sort;

typedef enum order { BEFORE, SAME, AFTER, UNSETTLED } order;

static size_t mark_of(uint32_t entry) {
    return entry & ~OPENS_PART;
}

/* Bit 0 is set for a low end and bit 1 for a high end; a fixed mark has both. */
static unsigned kind_of(const flip_critical *critical, size_t mark) {
    return mark < FLIP_FIRST_LOW_MARK                             ? 3
           : mark < FLIP_FIRST_LOW_MARK + critical->feature_count ? 1
                                                                  : 2;
}

static order compare(const flip_critical *critical, size_t mark, size_t pivot, double noise) {
    const double at_low = critical->at_low[mark] - critical->at_low[pivot];
    const double at_high = critical->at_high[mark] - critical->at_high[pivot];
    const double margin = kind_of(critical, mark) == kind_of(critical, pivot) ? noise : 0;
    const unsigned before = flip_min(at_low, at_high) < -margin;
    const unsigned after = flip_max(at_low, at_high) > margin;
    static const order orders[] = {SAME, BEFORE, AFTER, UNSETTLED};
    return orders[before + 2 * after];
}

static void swap(uint32_t *a, uint32_t *b) {
    const uint32_t kept = *a;
    *a = *b;
    *b = kept;
}

/* Draws the pivot of a new part, which is its first entry until the part is split. */
static void open_part(flip_critical *critical, uint32_t *entries, size_t count) {
    if (count > 0) {
        swap(entries, entries + flip_random_below(&critical->search->random, count));
        entries[0] |= OPENS_PART;
    }
}

/* Splits a part at its pivot, or offers the comparisons that prevent this and says false. */
static bool split(flip_critical *critical, uint32_t *entries, size_t count, double noise,
                  uint32_t *spare) {
    const size_t pivot = mark_of(entries[0]);
    uint32_t *groups[] = {spare, spare + count, spare + 2 * count, spare + 3 * count};
    size_t sizes[] = {0, 0, 0, 0};
    for (size_t i = 0; i < count; i++) {
        const order found = compare(critical, mark_of(entries[i]), pivot, noise);
        groups[found][sizes[found]++] = (uint32_t)mark_of(entries[i]);
    }
    critical->search->work->comparisons += count - 1;
    for (size_t i = 0; i < sizes[UNSETTLED]; i++) {
        flip_critical_offer(critical, groups[UNSETTLED][i], pivot);
    }
    if (sizes[UNSETTLED] > 0) {
        return false;
    }
    uint32_t *to = entries;
    for (order group = BEFORE; group <= AFTER; group++) {
        for (size_t i = 0; i < sizes[group]; i++) {
            *to++ = groups[group][i] | (group == SAME ? OPENS_PART : 0);
        }
    }
    open_part(critical, entries, sizes[BEFORE]);
    open_part(critical, to - sizes[AFTER], sizes[AFTER]);
    return true;
}

/* Splits parts until each is one entry or is suspended. True if none is suspended. */
static bool resume(flip_critical *critical, line_sort *sort, uint32_t *spare) {
    bool sorted = true;
    for (size_t first = 0; first < sort->count;) {
        size_t end = first + 1;
        while (end < sort->count && !(sort->entries[end] & OPENS_PART)) {
            end++;
        }
        if (end - first == 1) {
            first = end;
        } else if (!split(critical, sort->entries + first, end - first, sort->noise, spare)) {
            sorted = false;
            first = end;
        }
    }
    return sorted;
}

/* An end that stays off the edge across the whole window crosses nothing. */
static void drop_idle_marks(const flip_critical *critical, line_sort *sort) {
    size_t kept = 0;
    uint32_t opens = 0;
    for (size_t i = 0; i < sort->count; i++) {
        const double place = critical->at_low[mark_of(sort->entries[i])];
        const bool idle =
            fabs(place - 0.5) > 1 && place == critical->at_high[mark_of(sort->entries[i])];
        opens |= sort->entries[i] & OPENS_PART;
        sort->entries[kept] = sort->entries[i] | opens;
        kept += !idle;
        opens = idle ? opens : 0;
    }
    sort->count = kept;
}

/* Is every mark at or after all earlier marks of the other kind? */
static bool is_ordered(const flip_critical *critical, const line_sort *sort, const double *places) {
    double furthest[] = {0, -INFINITY, -INFINITY, -INFINITY};
    for (size_t i = 0; i < sort->count; i++) {
        const size_t mark = mark_of(sort->entries[i]);
        const unsigned kind = kind_of(critical, mark);
        for (unsigned other = 1; other <= 3; other++) {
            if (other != kind && places[mark] < furthest[other]) {
                return false;
            }
        }
        furthest[kind] = flip_max(furthest[kind], places[mark]);
    }
    return true;
}

static void advance_line(flip_critical *critical, size_t line, line_sort *sort, uint32_t *spare) {
    flip_critical_view(critical, line);
    drop_idle_marks(critical, sort);
    while (resume(critical, sort, spare)) {
        if (is_ordered(critical, sort, critical->at_low) &&
            is_ordered(critical, sort, critical->at_high)) {
            sort->count = 0;
            return;
        }
        for (size_t i = 0; i < sort->count; i++) {
            sort->entries[i] &= ~OPENS_PART;
        }
        open_part(critical, sort->entries, sort->count);
        sort->noise = 0;
    }
}

static size_t mark_count(const flip_space *space, size_t line) {
    return FLIP_FIRST_LOW_MARK + 2 * flip_critical_feature_count(space, line);
}

double flip_sorting_memory(size_t red_count, size_t blue_count) {
    const double entries = 4 * ((double)red_count + 1) * ((double)blue_count + 1);
    const bool fits_entry = flip_max_size(red_count, blue_count) < OPENS_PART / 4;
    return fits_entry ? entries * sizeof(uint32_t) : 0x1p64;
}

void flip_optimise_by_sorting(flip_search *search) {
    const flip_space *space = &search->metric->space;
    if (flip_search_try_bound(search)) {
        return;
    }
    flip_critical critical = flip_critical_make(search);
    line_sort *sorts = FLIP_TAKE(search->pool, line_sort, critical.line_count);
    const size_t entry_count =
        space->rows * mark_count(space, 0) + space->columns * mark_count(space, space->rows);
    uint32_t *entries = FLIP_TAKE(search->pool, uint32_t, entry_count);
    uint32_t *spare = FLIP_TAKE(search->pool, uint32_t, 4 * critical.most_marks);
    if (search->pool->failed) {
        return;
    }
    for (size_t line = 0; line < critical.line_count; line++) {
        sorts[line] = (line_sort){entries, mark_count(space, line), ROUNDING_NOISE};
        for (size_t mark = 0; mark < sorts[line].count; mark++) {
            *entries++ = (uint32_t)mark;
        }
        open_part(&critical, sorts[line].entries, sorts[line].count);
    }
    for (bool waiting = true; waiting && flip_search_is_open(search);) {
        for (size_t line = 0; line < critical.line_count; line++) {
            if (sorts[line].count > 0) {
                advance_line(&critical, line, &sorts[line], spare);
            }
        }
        waiting = critical.sample.count > 0;
        flip_critical_resolve(&critical);
    }
}
