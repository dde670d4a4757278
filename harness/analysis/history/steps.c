/* On logarithms: replace spikes, cut into levels by penalised least squares, then drop the cuts
 * that are too small or too unsure. */
#include "harness/analysis/history/steps.h"

#include "harness/analysis/estimate.h"
#include "kernels/base/basics.h"

#include <gsl/gsl_cdf.h>
#include <math.h>
#include <string.h>

static const double FAMILY_ERROR = 0.01;
static const double SPIKE_DEVIATIONS = 3.5;
static const double SMALLEST_NOISE = 1e-4;

typedef struct sums {
    double *plain, *squared; /* of the first i points */
} sums;

/* From differences of neighbours, which a few steps and spikes do not move. */
static double noise_of(arena *memory, const double *logs, size_t count) {
    double *gaps = ARENA_NEW(memory, double, count);
    for (size_t i = 1; i < count; i++) {
        gaps[i - 1] = fabs(logs[i] - logs[i - 1]);
    }
    const double median_gap_of_unit_noise = 0.9539;
    return count < 2 ? SMALLEST_NOISE
                     : fmax(median_of(memory, gaps, count - 1) / median_gap_of_unit_noise,
                            SMALLEST_NOISE);
}

/* A spike is far from the median around it, and too short to be a level. */
static bool is_spike(const double *logs, size_t count, size_t at, double local, double noise) {
    const double side = logs[at] > local ? 1 : -1;
    const double far = SPIKE_DEVIATIONS * noise;
    size_t first = at;
    size_t end = at;
    while (end < count && side * (logs[end] - local) > far) {
        end++;
    }
    while (first > 0 && side * (logs[first - 1] - local) > far) {
        first--;
    }
    return end > at && end - first < SHORTEST_LEVEL;
}

static sums sums_without_spikes(arena *memory, const double *logs, size_t count, double noise) {
    const size_t window = flip_min_size(2 * SHORTEST_LEVEL + 1, count);
    const sums all = {ARENA_NEW(memory, double, count + 1), ARENA_NEW(memory, double, count + 1)};
    for (size_t i = 0; i < count; i++) {
        const size_t first = flip_min_size(i - flip_min_size(i, window / 2), count - window);
        const double local = median_of(memory, logs + first, window);
        const double point = is_spike(logs, count, i, local, noise) ? local : logs[i];
        all.plain[i + 1] = all.plain[i] + point;
        all.squared[i + 1] = all.squared[i] + point * point;
    }
    return all;
}

static double mean_of(sums all, size_t first, size_t end) {
    return (all.plain[end] - all.plain[first]) / (double)(end - first);
}

static double misfit_of(sums all, size_t first, size_t end) {
    const double mean = mean_of(all, first, end);
    return fmax(0, all.squared[end] - all.squared[first] - (double)(end - first) * mean * mean);
}

static level_list cheapest_levels(arena *memory, sums all, size_t count, double price_of_cut) {
    /* cost[first] is for the points from `first` on, whose first level stops at end[first]. */
    double *cost = ARENA_NEW(memory, double, count);
    size_t *end = ARENA_NEW(memory, size_t, count);
    for (size_t first = count; first-- > 0;) {
        cost[first] = misfit_of(all, first, count);
        end[first] = count;
        for (size_t cut = first + SHORTEST_LEVEL; cut + SHORTEST_LEVEL <= count; cut++) {
            const double with_cut = misfit_of(all, first, cut) + price_of_cut + cost[cut];
            if (with_cut < cost[first]) {
                cost[first] = with_cut;
                end[first] = cut;
            }
        }
    }
    level_list levels = {0};
    for (size_t first = 0; first < count; first = end[first]) {
        PUSH(memory, levels, (level){first, end[first], 0});
    }
    return levels;
}

/* The index of the level after the weakest cut that fails, or 0 if all stand. */
static size_t weakest_failing_cut(level_list levels, sums all, double noise, double threshold,
                                  double error) {
    double misfit = 0;
    for (size_t i = 0; i < levels.count; i++) {
        misfit += misfit_of(all, levels.items[i].first, levels.items[i].end);
    }
    const double freedom = (double)(levels.items[levels.count - 1].end - levels.count);
    const double deviation = fmax(noise, sqrt(misfit / freedom));
    size_t weakest = 0;
    double least_score = INFINITY;
    for (size_t i = 1; i < levels.count; i++) {
        const level before = levels.items[i - 1];
        const level after = levels.items[i];
        const double size =
            fabs(mean_of(all, after.first, after.end) - mean_of(all, before.first, before.end));
        const double score =
            size / deviation /
            sqrt(1 / (double)(before.end - before.first) + 1 / (double)(after.end - after.first));
        if (score < least_score &&
            (size <= log1p(threshold) || 2 * gsl_cdf_tdist_Q(score, freedom) > error)) {
            least_score = score;
            weakest = i;
        }
    }
    return weakest;
}

level_list levels_find(arena *memory, const double *seconds, size_t count, double threshold,
                       size_t family) {
    double *logs = ARENA_NEW(memory, double, count);
    for (size_t i = 0; i < count; i++) {
        logs[i] = log(seconds[i] / seconds[0]);
    }
    const double noise = noise_of(memory, logs, count);
    const sums all = sums_without_spikes(memory, logs, count, noise);
    const double error = FAMILY_ERROR / (double)count / (double)family;
    level_list levels =
        cheapest_levels(memory, all, count, gsl_cdf_chisq_Qinv(error, 1) * noise * noise);
    for (size_t cut = 0; levels.count > 1 &&
                         (cut = weakest_failing_cut(levels, all, noise, threshold, error)) > 0;) {
        levels.items[cut - 1].end = levels.items[cut].end;
        levels.count--;
        memmove(&levels.items[cut], &levels.items[cut + 1], (levels.count - cut) * sizeof(level));
    }
    for (size_t i = 0; i < levels.count; i++) {
        levels.items[i].seconds =
            seconds[0] * exp(mean_of(all, levels.items[i].first, levels.items[i].end));
    }
    return levels;
}
