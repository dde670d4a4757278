#include "harness/analysis/growth/caches.h"

#include "harness/base/text.h"

#include <math.h>
#include <string.h>

/* Misses begin well before a cache is full, as others share it, and are still rising at four times
 * its size, where a quarter of all random reads hit. */
static const double first_misses = 0.25, last_misses = 4;

static double bytes_in(const char *text) {
    char *unit = NULL;
    const double number = strtod(text, &unit);
    const char *const prefixes = "KMG";
    const char *prefix = *unit && unit[1] ? strchr(prefixes, unit[1]) : NULL;
    return prefix ? ldexp(number, 10 * (int)(prefix - prefixes + 1)) : number;
}

/* The topology reads "1 Package, 1 L3 of 32.0 MiB, 2 L2 of 512 KiB, ...", the largest first. */
cache_levels caches_of(arena *memory, const json_t *facts) {
    const string_list parts = text_split(memory, json_text_at(facts, "machine.topology", ""), ',');
    cache_levels caches = {0};
    for (size_t i = 0; i < parts.count; i++) {
        const char *name = strstr(parts.items[i], " L");
        const char *size = name ? strstr(name, " of ") : NULL;
        if (size && name[2] != '1' && bytes_in(size + 4) > 0) {
            PUSH(memory, caches,
                 (cache_level){arena_copy(memory, name + 1, (size_t)(size - name - 1)),
                               bytes_in(size + 4)});
        }
    }
    return caches;
}

/* The smallest cell's peak is mostly the program itself. NaN if a peak is unknown. */
static double memory_at(const series *measured, double size) {
    const series_cell *cell = series_cell_of_size(measured, (uint64_t)size);
    return cell && cell->peak_bytes && measured->cells->peak_bytes
               ? (double)cell->peak_bytes - (double)measured->cells->peak_bytes
               : NAN;
}

bool caches_are_known(cache_levels caches, const series *measured) {
    return caches.count > 0 && measured->cells->peak_bytes > 0;
}

const cache_level *cache_outgrown(cache_levels caches, const series *measured, double from,
                                  double to) {
    for (size_t i = 0; i < caches.count; i++) {
        const cache_level *level = &caches.items[i];
        if (memory_at(measured, from) < last_misses * level->bytes &&
            memory_at(measured, to) > first_misses * level->bytes) {
            return level;
        }
    }
    return NULL;
}
