#include "harness/analysis/crossing.h"

#include "harness/analysis/costs.h"

#include <math.h>

/* A lead is clear if the intervals are apart, and the medians by this much in logarithms. Medians
 * without an interval need the larger lead. */
static const double least_lead = 0.05, least_lead_without_repeats = 0.2;

static double between(double from, double to, double share) {
    return from * pow(to / from, share);
}

/* Interpolates on logarithmic axes. Sizes must be asked for in rising order, with one `cursor`. */
static bool time_at(const series *measured, uint64_t size, size_t *cursor, estimate *time) {
    while (*cursor < measured->cell_count && measured->cells[*cursor].size < size) {
        ++*cursor;
    }
    if (*cursor == measured->cell_count || !cell_is_timed(&measured->cells[*cursor])) {
        return false;
    }
    const series_cell *above = &measured->cells[*cursor];
    *time = above->time;
    if (above->size == size || *cursor == 0 || !cell_is_timed(above - 1)) {
        return above->size == size;
    }
    const series_cell *below = above - 1;
    const double share =
        log((double)size / (double)below->size) / log((double)above->size / (double)below->size);
    *time = (estimate){between(below->time.middle, time->middle, share),
                       between(below->time.low, time->low, share),
                       between(below->time.high, time->high, share)};
    return true;
}

static bool is_clear(estimate a, estimate b) {
    const bool repeated = a.low < a.high && b.low < b.high;
    return (a.high < b.low || b.high < a.low) &&
           fabs(log(a.middle / b.middle)) > (repeated ? least_lead : least_lead_without_repeats);
}

/* The logarithm of the first series' time over the second's. */
typedef struct gap {
    double size, log_ratio;
    bool clear;
} gap;

/* Where both ran the same instances, the spread between those cancels. */
static gap gap_at(arena *memory, const series_cell *cell, const series *second, estimate other) {
    const series_cell *rival = series_cell_of_size(second, cell->size);
    estimate ratio;
    if (rival && paired_ratio(memory, cell, rival, &ratio)) {
        return (gap){(double)cell->size, log(ratio.middle),
                     (ratio.low > 1 || ratio.high < 1) && fabs(log(ratio.middle)) > least_lead};
    }
    return (gap){(double)cell->size, log(cell->time.middle / other.middle),
                 is_clear(cell->time, other)};
}

void crossings_add(arena *memory, const series *first, const series *second, crossing_list *found) {
    gap clear = {0};
    gap previous = {0};
    double level_at = 0;
    size_t cursor = 0;
    for (size_t i = 0; i < first->cell_count; i++) {
        const series_cell *cell = &first->cells[i];
        estimate other;
        if (!cell_is_timed(cell) || !time_at(second, cell->size, &cursor, &other)) {
            continue;
        }
        const gap here = gap_at(memory, cell, second, other);
        if (previous.size > 0 && (previous.log_ratio < 0) != (here.log_ratio < 0)) {
            level_at = between(previous.size, here.size,
                               previous.log_ratio / (previous.log_ratio - here.log_ratio));
        }
        previous = here;
        if (!here.clear) {
            continue;
        }
        if (clear.log_ratio * here.log_ratio < 0) {
            const bool first_led = clear.log_ratio < 0;
            PUSH(memory, *found,
                 (crossing){first_led ? first : second,
                            first_led ? second : first,
                            {level_at, clear.size, here.size}});
        }
        clear = here;
    }
}
