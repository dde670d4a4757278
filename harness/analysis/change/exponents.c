#include "harness/analysis/change/exponents.h"

#include "harness/analysis/growth/fit.h"

#include <math.h>

/* The gap between the two intervals that counts as a change. Caches bend timings, but not counts.
 */
static const double SMALLEST_GAP[] = {[MEASURE_TIME] = 0.1, [MEASURE_WORK] = 0.02};

/* Exponents over different sizes may differ for the same code. */
static bool have_same_sizes(const growth_fit *a, const growth_fit *b) {
    return a->points.items[0].size == b->points.items[0].size &&
           a->points.items[a->points.count - 1].size == b->points.items[b->points.count - 1].size;
}

static void compare_series(arena *memory, const series *base, const series *changed, measure on,
                           comparison *found) {
    arena scratch = {0};
    const growth_fit before = fit_series(&scratch, base, on);
    const growth_fit after = fit_series(&scratch, changed, on);
    if (!before.obstacle && !after.obstacle) {
        const double gap = fmax(after.exponent.low - before.exponent.high,
                                before.exponent.low - after.exponent.high);
        if (gap > SMALLEST_GAP[have_same_sizes(&before, &after) ? on : MEASURE_TIME]) {
            PUSH(memory, found->exponents,
                 (exponent_change){changed->name, on == MEASURE_TIME ? "time" : "work",
                                   before.exponent.middle, after.exponent.middle});
        }
    }
    arena_free(&scratch);
}

void exponents_compare(arena *memory, series_list base, series_list changed, comparison *found) {
    json_t *index_of_name = json_object();
    for (size_t i = 0; i < base.count; i++) {
        json_object_set_new_nocheck(index_of_name, base.items[i].name, json_integer((json_int_t)i));
    }
    for (size_t i = 0; i < changed.count; i++) {
        const json_t *index = json_object_get(index_of_name, changed.items[i].name);
        if (index && found->chosen.measure == COMPARE_TIME) {
            compare_series(memory, &base.items[json_integer_value(index)], &changed.items[i],
                           MEASURE_TIME, found);
        }
        if (index) {
            compare_series(memory, &base.items[json_integer_value(index)], &changed.items[i],
                           MEASURE_WORK, found);
        }
    }
    json_decref(index_of_name);
}
