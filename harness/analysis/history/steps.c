/* A level is a stretch of runs that predict one another: each is expected near any earlier run of
 * its level, and now and then somewhere new. That is a kernel density, so two modes or spikes are
 * as natural as a bell. The cuts that make the history likeliest, less a price for each, are found
 * by dynamic programming. All is done on logarithms. */
#include "harness/analysis/history/steps.h"

#include "harness/analysis/estimate.h"
#include "kernels/base/basics.h"

#include <math.h>
#include <string.h>

/* A reading somewhere new has the weight of this many earlier runs, spread over a factor of e. */
static const double NOVELTY = 0.05;

/* Before the data, this many steps are expected in all of a history's benchmarks together. With
 * NOVELTY it sets the rates that test_tracking_rates.c prints. */
static const double EXPECTED_STEPS = 0.2;

/* Neighbours under a bell lie this many deviations apart in the median, and 8 times their lower
 * quartile apart only once in 100. */
static const double MEDIAN_GAP = 0.954;
static const double WIDEST_GAP = 8;

static const double STRAY_DEVIATIONS = 4;
enum { MOST_COMPARED = 128, SHIFT_GUESSES = 10, SHIFT_REFINEMENTS = 6 };

typedef struct stretch {
    const double *logs;
    size_t count;
} stretch;

/* The deviation within a mode. However the modes mix, a good quarter of neighbours share one, which
 * tells the gaps within a mode from those between. A floor keeps counts and rounded times from
 * making every small change a new mode. */
static double noise_of(arena *memory, stretch all, double threshold) {
    const double least = fmax(log1p(threshold) / 4, 1e-4);
    if (all.count < 2) {
        return least;
    }
    double *gaps = ARENA_NEW(memory, double, all.count);
    for (size_t i = 1; i < all.count; i++) {
        gaps[i - 1] = fabs(all.logs[i] - all.logs[i - 1]);
    }
    const double *sorted = sorted_copy(memory, gaps, all.count - 1);
    size_t within = all.count - 1;
    while (sorted[within - 1] > WIDEST_GAP * sorted[all.count / 4]) {
        within--;
    }
    return fmax(sorted[within / 2] / MEDIAN_GAP, least);
}

/* Student's density with 7 degrees of freedom, whose tails forgive a misjudged width. */
static double nearness(double gap, double width) {
    const double root = 1 / (1 + gap * gap / (7 * width * width));
    return 0.385 / width * root * root * root * root;
}

static level_list likeliest_levels(arena *memory, stretch all, double noise, double price) {
    /* `cost` is of the level from each run to the present one; `best` of all before each run. */
    double *cost = ARENA_NEW(memory, double, all.count);
    double *best = ARENA_NEW(memory, double, all.count + 1);
    size_t *start = ARENA_NEW(memory, size_t, all.count + 1);
    for (size_t last = 0; last < all.count; last++) {
        double density = NOVELTY;
        best[last + 1] = INFINITY;
        for (size_t first = last; first-- > 0;) {
            density += nearness(all.logs[last] - all.logs[first], noise);
            cost[first] -= log(density / ((double)(last - first) + NOVELTY));
            if (last + 1 - first >= SHORTEST_LEVEL &&
                best[first] + price + cost[first] < best[last + 1]) {
                best[last + 1] = best[first] + price + cost[first];
                start[last + 1] = first;
            }
        }
    }
    level_list levels = {0};
    for (size_t end = all.count; end > 0; end = start[end]) {
        levels.count++;
    }
    levels.items = ARENA_NEW(memory, level, levels.count);
    for (size_t end = all.count, i = levels.count; end > 0; end = start[end]) {
        levels.items[--i] = (level){start[end], end, 0};
    }
    return levels;
}

/* Sorted, and thinned out evenly if they are many. */
static stretch readings_of(arena *memory, stretch all, level each) {
    const size_t whole = each.end - each.first;
    const size_t count = flip_min_size(whole, MOST_COMPARED);
    double *sorted = sorted_copy(memory, all.logs + each.first, whole);
    for (size_t i = 0; i < count; i++) {
        sorted[i] = sorted[(2 * i + 1) * whole / (2 * count)];
    }
    return (stretch){sorted, count};
}

static double density_at(stretch known, double at, double noise) {
    double density = NOVELTY;
    for (size_t i = 0; i < known.count; i++) {
        density += nearness(at - known.logs[i], noise);
    }
    return density;
}

/* How well `known`, moved by the shift, predicts `other`. Where two shifts do alike, as when a few
 * runs all fall in one of two modes, the smaller is preferred. */
static double fit_of_shift(stretch known, stretch other, double shift, double noise) {
    double fit = -2 * log(fabs(shift) + noise);
    for (size_t j = 0; j < other.count; j++) {
        fit += log(density_at(known, other.logs[j] - shift, noise));
    }
    return fit;
}

/* The shift that lays one level's readings on the other's. Medians would jump between modes. */
static double shift_between(stretch known, stretch other, double noise) {
    double shift = 0;
    double best = fit_of_shift(known, other, 0, noise);
    for (size_t i = 0; i <= SHIFT_GUESSES; i++) {
        const double guess = other.logs[i * (other.count - 1) / SHIFT_GUESSES] -
                             known.logs[i * (known.count - 1) / SHIFT_GUESSES];
        const double fit = fit_of_shift(known, other, guess, noise);
        shift = fit > best ? guess : shift;
        best = fmax(best, fit);
    }
    for (int round = 0; round < SHIFT_REFINEMENTS; round++) {
        double sum = 0;
        double weights = 0;
        for (size_t i = 0; i < known.count * other.count; i++) {
            const double gap = other.logs[i % other.count] - known.logs[i / other.count];
            const double weight = nearness(gap - shift, 2 * noise);
            sum += weight * gap;
            weights += weight;
        }
        shift = sum / weights;
    }
    return shift;
}

/* Until the end, a level's `height` is its rise over the level before it. */
static void measure_rise(stretch all, level *after, double noise) {
    arena scratch = {0};
    const stretch earlier = readings_of(&scratch, all, after[-1]);
    const stretch later = readings_of(&scratch, all, *after);
    after->height = earlier.count >= later.count ? shift_between(earlier, later, noise)
                                                 : -shift_between(later, earlier, noise);
    arena_free(&scratch);
}

static void join_close_levels(stretch all, level_list *levels, double noise, double threshold) {
    for (size_t i = 1; i < levels->count; i++) {
        measure_rise(all, &levels->items[i], noise);
    }
    while (levels->count > 1) {
        size_t least = 1;
        for (size_t i = 2; i < levels->count; i++) {
            least = fabs(levels->items[i].height) < fabs(levels->items[least].height) ? i : least;
        }
        if (fabs(levels->items[least].height) > log1p(threshold)) {
            return;
        }
        levels->items[least - 1].end = levels->items[least].end;
        levels->count--;
        memmove(&levels->items[least], &levels->items[least + 1],
                (levels->count - least) * sizeof(level));
        for (size_t i = flip_max_size(least - 1, 1); i <= least && i < levels->count; i++) {
            measure_rise(all, &levels->items[i], noise);
        }
    }
}

/* With its rise known, a cut can be placed by the shape that both of its levels share. */
static void place_cut(arena *memory, stretch all, level *after, double noise) {
    const stretch earlier = readings_of(memory, all, after[-1]);
    const stretch later = readings_of(memory, all, *after);
    const double rise = after->height;
    double fit = 0;
    double best = -INFINITY;
    for (size_t cut = after[-1].first + SHORTEST_LEVEL; cut + SHORTEST_LEVEL <= after->end; cut++) {
        const double at = all.logs[cut];
        after->first = fit > best ? cut : after->first;
        best = fmax(best, fit);
        fit += log((density_at(earlier, at, noise) + density_at(later, at + rise, noise)) /
                   (density_at(earlier, at - rise, noise) + density_at(later, at, noise)));
    }
    after[-1].end = after->first;
}

/* The longest level lies at its median, and the others follow by their rises. */
static void set_heights(arena *memory, stretch all, level_list levels) {
    const level *longest = levels.items;
    for (level *each = levels.items + 1; each < levels.items + levels.count; each++) {
        each->height += each[-1].height;
        longest = each->end - each->first > longest->end - longest->first ? each : longest;
    }
    const stretch typical = readings_of(memory, all, *longest);
    const double offset = typical.logs[typical.count / 2] - longest->height;
    for (size_t i = 0; i < levels.count; i++) {
        levels.items[i].height = exp(levels.items[i].height + offset);
    }
}

/* It is far from all but a tenth of the level's runs. */
static bool is_stray(stretch all, level usual, size_t at, double reach) {
    size_t near = 0;
    for (size_t i = usual.first; i < usual.end; i++) {
        near += fabs(all.logs[i] - all.logs[at]) <= reach;
    }
    return 10 * near < usual.end - usual.first;
}

/* The longest tail, of at most half the level, that is all astray from the rest. */
static size_t count_strays(stretch all, level last, double reach) {
    size_t strays = 0;
    for (size_t tail = 1; 2 * tail <= all.count - last.first && tail <= MOST_COMPARED; tail++) {
        bool astray = true;
        for (size_t at = all.count - tail; astray && at < all.count; at++) {
            astray = is_stray(all, (level){last.first, all.count - tail, 0}, at, reach);
        }
        strays = astray ? tail : strays;
    }
    return strays;
}

stepping steps_find(arena *memory, const double *readings, size_t count, double threshold,
                    size_t family) {
    double *logs = ARENA_NEW(memory, double, count);
    for (size_t i = 0; i < count; i++) {
        logs[i] = log(readings[i]);
    }
    const stretch all = {logs, count};
    const double noise = noise_of(memory, all, threshold);
    level_list levels =
        likeliest_levels(memory, all, noise, log((double)count * (double)family / EXPECTED_STEPS));
    join_close_levels(all, &levels, noise, threshold);
    for (size_t i = 1; i < levels.count; i++) {
        place_cut(memory, all, &levels.items[i], noise);
    }
    set_heights(memory, all, levels);
    const double reach = fmax(log1p(threshold), STRAY_DEVIATIONS * noise);
    return (stepping){levels, count_strays(all, levels.items[levels.count - 1], reach)};
}
