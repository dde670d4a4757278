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
                                        2 * (flip_max_size(space->rows, space->columns) + 1)};
    made.red = flip_lane_track_make(pool, &search->metric->red, false);
    made.blue = flip_lane_track_make(pool, &search->metric->blue, false);
    made.at_low = FLIP_TAKE(pool, double, made.most_marks + FLIP_LANE_PADDING);
    made.at_high = FLIP_TAKE(pool, double, made.most_marks + FLIP_LANE_PADDING);
    made.sample = flip_sample_make(pool, 4 * flip_min_size(space->rows, space->columns) + 64,
                                   &search->random);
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

static flip_keyed crossing_of(const flip_critical *critical, uint64_t mark, uint64_t other) {
    return (flip_keyed){(double)critical->line, mark << 32U | other};
}

void flip_critical_offer(flip_critical *critical, size_t mark, size_t other) {
    flip_sample_offer(&critical->sample, crossing_of(critical, mark, other));
}

void flip_critical_offer_all(flip_critical *critical, size_t mark, const flip_keyed *others,
                             size_t count) {
    flip_sample *sample = &critical->sample;
    while (sample->skip < count) {
        flip_sample_take(sample, crossing_of(critical, mark, others[sample->skip].tag));
    }
    sample->skip -= count;
}

typedef struct comparison {
    const flip_critical *critical;
    size_t line, marks[2];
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
    return place_of(pair->critical, pair->line, pair->marks[0], threshold) <
           place_of(pair->critical, pair->line, pair->marks[1], threshold);
}

static bool keeps_order(void *context, double threshold) {
    const comparison *pair = context;
    return order_at(pair, threshold) == pair->order_at_yes;
}

/* A mark follows a curve of up to three pieces, so a closed form would have nine cases for a pair,
 * each with its degeneracies. Halving on the two marks alone takes constant time and has none. */
static double root_of(const flip_critical *critical, flip_keyed crossing) {
    const flip_bracket window = critical->search->window;
    comparison pair = {
        critical, (size_t)crossing.key, {crossing.tag >> 32U, (uint32_t)crossing.tag}, false};
    pair.order_at_yes = order_at(&pair, window.yes);
    return flip_bisect(keeps_order, &pair, window, 0x1p-60).yes;
}

bool flip_critical_resolve(flip_critical *critical) {
    flip_sample *sample = &critical->sample;
    for (size_t i = 0; i < sample->count; i++) {
        sample->items[i].key = root_of(critical, sample->items[i]);
    }
    return flip_search_among(critical->search, sample, false);
}
