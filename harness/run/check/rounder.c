/* Changes that make an instance's numbers rounder. */
#include "harness/base/arena.h"
#include "harness/base/rounding.h"
#include "harness/run/check/simpler.h"

#include <math.h>

typedef struct number_place {
    double *at;
    size_t axis;
} number_place;

typedef LIST(number_place) place_list;

/* The points that options give are in the same plane as the inputs, and move with them. */
static place_list places_of(arena *memory, draft_specimen *draft) {
    place_list places = {0};
    for (size_t i = 0; i < draft->made.input_count; i++) {
        const number_table table = table_of_input(&draft->made.inputs[i]);
        for (size_t k = 0; k < table.rows * table.width; k++) {
            PUSH(memory, places, (number_place){&draft->numbers[i][k], k % table.width});
        }
    }
    flip_options *options = &draft->made.options;
    flip_optional_point *points[] = {&options->start, &options->from, &options->to};
    for (size_t i = 0; i < FLIP_COUNT(points); i++) {
        if (points[i]->given) {
            PUSH(memory, places, (number_place){&points[i]->x, 0});
            PUSH(memory, places, (number_place){&points[i]->y, 1});
        }
    }
    return places;
}

static double awkwardness(double number) {
    static const int steps[] = {1, 2, 3, 6, 10, 14, 17};
    const double size = fabs(number);
    const bool whole = size == floor(size) && size < 1e15;
    int digits = 0;
    for (uint64_t rest = whole ? (uint64_t)size : 0; rest > 0; rest /= 10) {
        digits += digits > 0 || rest % 10 > 0;
    }
    for (size_t i = 0; !whole && i < FLIP_COUNT(steps) && digits == 0; i++) {
        digits = number_rounded(size, steps[i]) == size ? steps[i] : 0;
    }
    return 4.0 * digits + (whole ? log2(1 + size) : 20 + fabs(log2(size))) + 2 * (number < 0);
}

double numbers_awkwardness(draft_specimen *draft) {
    arena memory = {0};
    const place_list places = places_of(&memory, draft);
    double sum = 0;
    for (size_t k = 0; k < places.count; k++) {
        sum += awkwardness(*places.items[k].at);
    }
    arena_free(&memory);
    return sum;
}

/* Moves the least number on each axis to `least`. */
static void translate(place_list places, double least) {
    for (size_t axis = 0;; axis++) {
        double low = INFINITY;
        for (size_t k = 0; k < places.count; k++) {
            low = places.items[k].axis == axis ? flip_min(low, *places.items[k].at) : low;
        }
        if (isinf(low)) {
            return;
        }
        for (size_t k = 0; k < places.count; k++) {
            double *at = places.items[k].at;
            *at = places.items[k].axis == axis ? *at - low + least : *at;
        }
    }
}

static double largest_of(place_list places) {
    double largest = 0;
    for (size_t k = 0; k < places.count; k++) {
        largest = flip_max(largest, fabs(*places.items[k].at));
    }
    return largest > 0 ? largest : 1;
}

/* Scales, and rounds to so many digits; with 0, to whole numbers. */
static void rescale(place_list places, double factor, int digits) {
    for (size_t k = 0; k < places.count; k++) {
        const double scaled = *places.items[k].at * factor;
        *places.items[k].at = (digits ? number_rounded(scaled, digits) : round(scaled)) + 0.0;
    }
}

/* Onto ever finer grids; then, for a fault that needs its offset or its scale, with less of that.
 */
static bool round_places(place_list places, size_t index) {
    static const double grids[] = {1, 2, 3, 4, 6, 9, 14, 20, 50, 99, 999, 9999, 1e6, 1e9};
    static const double offsets[] = {0, 1e2, 1e4, 1e6, 1e7, 1e8, 1e9, 1e10, 1e12};
    static const double factors[] = {1, 1e-16, 1e16, 1e-4, 1e4, 0.1, 10};
    static const int digits[] = {1, 2, 3, 6, 10, 14};
    if (among(&index, 2 * FLIP_COUNT(grids))) {
        if (index % 2 == 0) {
            translate(places, 0);
        }
        rescale(places, grids[index / 2] / largest_of(places), 0);
    } else if (among(&index, 2 * FLIP_COUNT(offsets))) {
        translate(places, offsets[index / 2]);
        rescale(places, 1, index % 2 ? 17 : 0);
    } else if (among(&index, 1)) {
        rescale(places, ldexp(8, -ilogb(largest_of(places))), 17);
    } else if (among(&index, FLIP_COUNT(factors) * FLIP_COUNT(digits))) {
        rescale(places, factors[index / FLIP_COUNT(digits)], digits[index % FLIP_COUNT(digits)]);
    } else {
        return false;
    }
    return true;
}

bool round_all(draft_specimen *draft, size_t index) {
    arena memory = {0};
    const bool made = round_places(places_of(&memory, draft), index);
    arena_free(&memory);
    return made;
}

enum { SMALL_WHOLE_NUMBERS = 5, CHOICES = SMALL_WHOLE_NUMBERS + 8 };

static double rounder(double number, size_t choice) {
    const double others[CHOICES - SMALL_WHOLE_NUMBERS] = {fabs(number),
                                                          trunc(number / 2),
                                                          number_rounded(number, 1),
                                                          round(number),
                                                          number_rounded(number, 2),
                                                          number_rounded(number, 3),
                                                          number_rounded(number, 6),
                                                          number - 1};
    return choice < SMALL_WHOLE_NUMBERS ? (double)choice
                                        : others[choice - SMALL_WHOLE_NUMBERS] + 0.0;
}

/* First with all that equal it on its axis, which keeps ties, and then alone. */
bool round_one(draft_specimen *draft, size_t index) {
    arena memory = {0};
    const place_list places = places_of(&memory, draft);
    const bool made = index / CHOICES / 2 < places.count;
    if (made) {
        const number_place chosen = places.items[index / CHOICES / 2];
        const double old = *chosen.at;
        *chosen.at = rounder(old, index % CHOICES);
        for (size_t k = 0; index / CHOICES % 2 == 0 && k < places.count; k++) {
            if (places.items[k].axis == chosen.axis && *places.items[k].at == old) {
                *places.items[k].at = *chosen.at;
            }
        }
    }
    arena_free(&memory);
    return made;
}
