/* ff and frechet `*-parametric`: the value, by parametric search on a sort.
 * Source: arXiv:2203.04548, section 2.2, in the quicksort form of van Oostrum and Veltkamp (2004).
 *
 * The marks of every line are sorted as they stand at the unknown value, as far as it takes to put
 * each low mark in order with each high one. A comparison whose ranges are apart is settled. One
 * whose ranges overlap suspends its part, while all other parts go on. When none can, a binary
 * search with the decider among the roots of a sample of the waiting comparisons narrows the
 * window, and the parts resume. Expected O(n^2 log n) comparisons and O(log^2 n) decisions; 16nm
 * bytes. */
#include "kernels/problems/ff/critical.h"

#include <string.h>

/* A suspended part is stored as its marks, each a feature with these flags. Its pivot is first. */
#define IS_HIGH 0x40000000U
#define OPENS_PART 0x80000000U

/* Parts with so few pairs of a low and a high mark compare them all. */
enum { MOST_LEAF_PAIRS = 36 };

typedef struct line_sort {
    uint32_t *stored;
    size_t stored_count;
    bool started, finished;
} line_sort;

typedef struct sorter {
    flip_line_sampler base;
    line_sort *lines;
} sorter;

/* Marks that are not yet in order among themselves: the features of the low ones and the high. */
typedef struct part {
    uint32_t *of[2];
    size_t count[2];
} part;

typedef struct mark {
    int kind;
    uint32_t feature;
} mark;

typedef struct sides {
    size_t before, after;
} sides;

static mark random_mark(flip_line_view *view, part marks) {
    const uint64_t draw =
        (flip_random_bits(&view->random) >> 32U) * (marks.count[0] + marks.count[1]) >> 32U;
    const int kind = draw >= marks.count[FLIP_LOW];
    return (mark){kind, marks.of[kind][draw - (kind ? marks.count[FLIP_LOW] : 0)]};
}

static void suspend(line_sort *sort, part marks, mark pivot) {
    sort->stored[sort->stored_count++] = OPENS_PART | (pivot.kind ? IS_HIGH : 0) | pivot.feature;
    for (int kind = FLIP_LOW; kind <= FLIP_HIGH; kind++) {
        for (size_t i = 0; i < marks.count[kind]; i++) {
            if (kind != pivot.kind || marks.of[kind][i] != pivot.feature) {
                sort->stored[sort->stored_count++] = (kind ? IS_HIGH : 0) | marks.of[kind][i];
            }
        }
    }
}

/* Orders the marks of one kind as before the pivot's range, after it, and neither. A mark of the
 * pivot's own kind may overlap it: all that counts is that it cannot meet the far side. */
FLIP_INLINE sides split(flip_line_view *view, part marks, int kind, flip_span pivot, bool alike) {
    const double *starts = view->marks[kind].starts;
    const double *ends = view->marks[kind].ends;
    const size_t count = marks.count[kind];
    uint32_t *features = marks.of[kind];
    uint32_t *after = view->scratch;
    sides found = {0, 0};
    size_t neither = count;
    for (size_t i = 0; i < count; i++) {
        const uint32_t feature = features[i];
        const bool starts_before = alike ? starts[feature] < pivot.low : ends[feature] < pivot.low;
        const bool ends_after = alike ? ends[feature] > pivot.high : starts[feature] > pivot.high;
        features[found.before] = after[found.after] = feature;
        if (starts_before == ends_after) {
            after[--neither] = feature;
        } else {
            found.before += starts_before;
            found.after += ends_after;
        }
    }
    memcpy(features + found.before, after, found.after * sizeof *after);
    for (; neither < count; neither++) {
        features[neither] = after[neither];
    }
    view->work.comparisons += count;
    return found;
}

/* Offers the comparisons of a small part that are not settled. False if there are none. */
static bool leaf_waits(flip_line_view *view, part marks) {
    const flip_marks *lows = &view->marks[FLIP_LOW];
    const flip_marks *highs = &view->marks[FLIP_HIGH];
    bool waits = false;
    for (size_t i = 0; i < marks.count[FLIP_LOW]; i++) {
        const uint32_t low = marks.of[FLIP_LOW][i];
        const flip_span range = {lows->starts[low], lows->ends[low]};
        for (size_t k = 0; k < marks.count[FLIP_HIGH]; k++) {
            const uint32_t high = marks.of[FLIP_HIGH][k];
            if (flip_max(range.low, highs->starts[high]) <=
                    flip_min(range.high, highs->ends[high]) &&
                flip_crossing_matters(view, low, high)) {
                flip_crossing_offer(view, low, high);
                waits = true;
            }
        }
        view->work.comparisons += marks.count[FLIP_HIGH];
    }
    return waits;
}

static void sort_part(flip_line_view *view, line_sort *sort, part marks, mark pivot) {
    while (marks.count[FLIP_LOW] * marks.count[FLIP_HIGH] > MOST_LEAF_PAIRS) {
        const int own = pivot.kind;
        const flip_marks *like = &view->marks[own];
        flip_span range = {like->starts[pivot.feature], like->ends[pivot.feature]};
        sides found[2];
        found[!own] = split(view, marks, !own, range, false);
        const size_t settled = found[!own].before + found[!own].after;
        for (size_t i = settled; i < marks.count[!own]; i++) {
            const uint32_t other = marks.of[!own][i];
            flip_crossing_offer(view, own ? other : pivot.feature, own ? pivot.feature : other);
        }
        if (settled < marks.count[!own]) {
            suspend(sort, marks, pivot);
            return;
        }
        /* A like mark whose range lies inside the pivot's is as settled as the pivot. One whose
         * range sticks out on both sides belongs to neither, so the widest such is the pivot. */
        found[own] = split(view, marks, own, range, true);
        const uint32_t tried = pivot.feature;
        for (size_t i = found[own].before + found[own].after; i < marks.count[own]; i++) {
            const uint32_t feature = marks.of[own][i];
            if (like->starts[feature] < range.low && like->ends[feature] > range.high) {
                range = (flip_span){like->starts[feature], like->ends[feature]};
                pivot.feature = feature;
            }
        }
        if (pivot.feature == tried) {
            const part before = {{marks.of[0], marks.of[1]}, {found[0].before, found[1].before}};
            marks = (part){{marks.of[0] + found[0].before, marks.of[1] + found[1].before},
                           {found[0].after, found[1].after}};
            if (before.count[FLIP_LOW] > 0 && before.count[FLIP_HIGH] > 0) {
                sort_part(view, sort, before, random_mark(view, before));
            }
            if (marks.count[FLIP_LOW] == 0 || marks.count[FLIP_HIGH] == 0) {
                return;
            }
            pivot = random_mark(view, marks);
        }
    }
    if (leaf_waits(view, marks)) {
        suspend(sort, marks, pivot);
    }
}

/* Parts that wait again are stored over those already read. Marks now off the edge drop out. */
static void resume(flip_line_view *view, line_sort *sort) {
    const size_t count = sort->stored_count;
    sort->stored_count = 0;
    for (size_t i = 0; i < count;) {
        part marks = {{view->marks[FLIP_LOW].moving, view->marks[FLIP_HIGH].moving}, {0, 0}};
        mark pivot = {0, 0};
        do {
            const mark next = {(sort->stored[i] & IS_HIGH) != 0, sort->stored[i] & (IS_HIGH - 1)};
            const flip_marks *like = &view->marks[next.kind];
            if (like->starts[next.feature] <= 1 && like->ends[next.feature] >= 0) {
                pivot = marks.count[FLIP_LOW] + marks.count[FLIP_HIGH] ? pivot : next;
                marks.of[next.kind][marks.count[next.kind]++] = next.feature;
            }
        } while (++i < count && !(sort->stored[i] & OPENS_PART));
        sort_part(view, sort, marks, pivot);
    }
}

static void advance_line(const flip_line_sampler *self, flip_line_view *view) {
    line_sort *sort = &((const sorter *)self)->lines[view->line];
    if (sort->finished) {
        return;
    }
    const bool waits_for_ends = flip_line_view_fill(view);
    const part all = {{view->marks[FLIP_LOW].moving, view->marks[FLIP_HIGH].moving},
                      {view->marks[FLIP_LOW].moving_count, view->marks[FLIP_HIGH].moving_count}};
    if (sort->started) {
        resume(view, sort);
    } else if (all.count[FLIP_LOW] > 0) {
        sort_part(view, sort, all, random_mark(view, all));
    }
    sort->started = true;
    sort->finished = sort->stored_count == 0 && !waits_for_ends;
}

double flip_sorting_memory(size_t red_count, size_t blue_count) {
    const double marks = 4 * ((double)red_count + 1) * ((double)blue_count + 1);
    return flip_max_size(red_count, blue_count) < IS_HIGH ? marks * sizeof(uint32_t) : 0x1p64;
}

void flip_optimise_by_sorting(flip_search *search) {
    if (flip_search_try_bound(search)) {
        return;
    }
    const flip_space *space = &search->metric->space;
    const size_t line_count = space->rows + space->columns;
    const sorter self = {{advance_line, sizeof(uint32_t)},
                         FLIP_TAKE(search->pool, line_sort, line_count)};
    uint32_t *stored =
        FLIP_TAKE(search->pool, uint32_t, 4 * (space->rows + 1) * (space->columns + 1));
    if (search->pool->failed) {
        return;
    }
    for (size_t line = 0; line < line_count; line++) {
        self.lines[line] = (line_sort){.stored = stored};
        stored += 2 * flip_feature_count(space, line);
    }
    flip_critical_search(search, &self.base);
}
