#include "kernels/problems/ff/critical.h"

size_t flip_critical_feature_count(const flip_space *space, size_t line) {
    return (line < space->rows ? space->columns : space->rows) + space->classical;
}

flip_critical flip_critical_make(flip_search *search) {
    const flip_space *space = &search->metric->space;
    flip_pool *pool = search->pool;
    flip_critical made = {.search = search,
                          .line_count = space->rows + space->columns,
                          .most_marks = FLIP_FIRST_LOW_MARK +
                                        2 * (flip_max_size(space->rows, space->columns) + 1),
                          .sample_capacity = 4 * flip_min_size(space->rows, space->columns) + 64,
                          .stride = 1};
    made.red = flip_lane_track_make(pool, &search->metric->red, false);
    made.blue = flip_lane_track_make(pool, &search->metric->blue, false);
    made.at_low = FLIP_TAKE(pool, double, made.most_marks + FLIP_LANE_PADDING);
    made.at_high = FLIP_TAKE(pool, double, made.most_marks + FLIP_LANE_PADDING);
    made.sample = FLIP_TAKE(pool, flip_crossing, made.sample_capacity);
    made.roots = FLIP_TAKE(pool, flip_range, 2 * made.sample_capacity);
    return made;
}

/* Places the ends of `count` features' spans, from feature `first` on. */
static void place(const flip_critical *critical, size_t line, size_t first, size_t count,
                  double threshold, double *places) {
    const flip_space *space = &critical->search->metric->space;
    const bool on_blue = line < space->rows;
    flip_lane_track edge = on_blue ? critical->blue : critical->red;
    flip_lane_track features = on_blue ? critical->red : critical->blue;
    edge.fields += on_blue ? line : line - space->rows;
    features.fields += first;
    FLIP_SIMD_PICK(flip_place_marks)(edge, features, count, space->classical, threshold, places);
    critical->search->work->steps += count;
}

void flip_critical_view(flip_critical *critical, size_t line) {
    const flip_search *search = critical->search;
    critical->line = line;
    critical->feature_count = flip_critical_feature_count(&search->metric->space, line);
    critical->at_low[FLIP_MARK_AT_0] = critical->at_high[FLIP_MARK_AT_0] = 0;
    critical->at_low[FLIP_MARK_AT_1] = critical->at_high[FLIP_MARK_AT_1] = 1;
    place(critical, line, 0, critical->feature_count, flip_search_low(search),
          critical->at_low + FLIP_FIRST_LOW_MARK);
    place(critical, line, 0, critical->feature_count, flip_search_high(search),
          critical->at_high + FLIP_FIRST_LOW_MARK);
}

static void take(flip_critical *critical, size_t mark, size_t other) {
    flip_random *random = &critical->search->random;
    critical->sample[critical->sample_count++] = (flip_crossing){critical->line, {mark, other}};
    if (critical->sample_count == critical->sample_capacity) {
        critical->sample_count /= 2;
        critical->stride *= 2;
        for (size_t i = 0; i < critical->sample_count; i++) {
            critical->sample[i] = critical->sample[2 * i + flip_random_below(random, 2)];
        }
    }
    critical->to_skip = flip_random_below(random, 2 * critical->stride - 1);
}

void flip_critical_offer(flip_critical *critical, size_t mark, size_t other) {
    flip_critical_offer_all(critical, mark, &(flip_range){.label = other}, 1);
}

void flip_critical_offer_all(flip_critical *critical, size_t mark, const flip_range *others,
                             size_t count) {
    while (critical->to_skip < count) {
        others += critical->to_skip + 1;
        count -= critical->to_skip + 1;
        take(critical, mark, others[-1].label);
    }
    critical->to_skip -= count;
}

typedef struct comparison {
    const flip_critical *critical;
    flip_crossing crossing;
    bool order_at_yes;
} comparison;

static double place_of(const flip_critical *critical, size_t line, size_t mark, double threshold) {
    if (mark < FLIP_FIRST_LOW_MARK) {
        return (double)mark;
    }
    const size_t count = flip_critical_feature_count(&critical->search->metric->space, line);
    const bool is_high = mark - FLIP_FIRST_LOW_MARK >= count;
    double ends[2 + FLIP_LANE_PADDING];
    place(critical, line, mark - FLIP_FIRST_LOW_MARK - is_high * count, 1, threshold, ends);
    return ends[is_high];
}

static bool order_at(const comparison *pair, double threshold) {
    const flip_crossing crossing = pair->crossing;
    return place_of(pair->critical, crossing.line, crossing.marks[0], threshold) <
           place_of(pair->critical, crossing.line, crossing.marks[1], threshold);
}

static bool keeps_order(void *context, double threshold) {
    const comparison *pair = context;
    return order_at(pair, threshold) == pair->order_at_yes;
}

/* A mark follows a curve of up to three pieces, so a closed form would have nine cases for a pair,
 * each with its degeneracies. Halving on the two marks alone takes constant time and has none. */
static double root_of(const flip_critical *critical, flip_crossing crossing) {
    const flip_bracket window = critical->search->window;
    comparison pair = {critical, crossing, false};
    pair.order_at_yes = order_at(&pair, window.yes);
    return flip_bisect(keeps_order, &pair, window, 0x1p-60).yes;
}

bool flip_critical_resolve(flip_critical *critical) {
    const bool complete = critical->stride == 1;
    for (size_t i = 0; i < critical->sample_count; i++) {
        critical->roots[i] = (flip_range){.start = root_of(critical, critical->sample[i])};
    }
    flip_search_among(critical->search, critical->roots, critical->sample_count, false);
    critical->sample_count = 0;
    critical->stride = 1;
    critical->to_skip = 0;
    return complete;
}
