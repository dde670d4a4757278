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

/* Gives the new exponent, or 0. */
static double compare_series(arena *memory, const series *base, const series *changed, measure on,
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
    return after.obstacle ? 0 : after.exponent.middle;
}

static json_t *places_by_name(series_list all) {
    json_t *places = json_object();
    for (size_t i = 0; i < all.count; i++) {
        json_object_set_new_nocheck(places, all.items[i].name, json_integer((json_int_t)i));
    }
    return places;
}

void exponents_compare(arena *memory, series_list base, series_list changed, comparison *found) {
    json_t *base_places = places_by_name(base);
    json_t *changed_places = places_by_name(changed);
    for (size_t i = 0; i < found->series.count; i++) {
        const char *name = found->series.items[i].name;
        if (!json_object_get(base_places, name)) {
            continue;
        }
        const series *before = &base.items[json_integer_value(json_object_get(base_places, name))];
        const series *after =
            &changed.items[json_integer_value(json_object_get(changed_places, name))];
        const bool timed = measure_is_time(found->chosen.on);
        const double on_time =
            timed ? compare_series(memory, before, after, MEASURE_TIME, found) : 0;
        const double on_work = compare_series(memory, before, after, MEASURE_WORK, found);
        found->series.items[i].exponent = timed ? on_time : on_work;
    }
    json_decref(base_places);
    json_decref(changed_places);
}
