#include "harness/run/study/values.h"

#include "harness/base/text.h"
#include "kernels/base/basics.h"

#include <stdlib.h>
#include <string.h>

static const double LONGEST_SECONDS = 1e8;

const study_key *key_find(key_list keys, const char *name) {
    for (size_t i = 0; i < keys.count; i++) {
        if (text_equal(keys.items[i].name, name)) {
            return &keys.items[i];
        }
    }
    return NULL;
}

static int rising(const void *first, const void *second) {
    const uint64_t a = *(const uint64_t *)first;
    const uint64_t b = *(const uint64_t *)second;
    return (a > b) - (a < b);
}

void counts_sort(count_list *counts) {
    if (counts->count == 0) {
        return;
    }
    qsort(counts->items, counts->count, sizeof *counts->items, rising);
    size_t kept = 1;
    for (size_t i = 1; i < counts->count; i++) {
        if (counts->items[i] != counts->items[kept - 1]) {
            counts->items[kept++] = counts->items[i];
        }
    }
    counts->count = kept;
}

static bool read_end(const char *text, uint64_t most, uint64_t *count) {
    if (text_equal(text, "max")) {
        *count = most;
        return most > 0;
    }
    return parse_count(text, count) && *count >= 1 && *count <= LARGEST_COUNT;
}

static bool add_range(arena *memory, const char *text, uint64_t most, count_list *counts) {
    const char *dots = strstr(text, "..");
    const char *first_text = dots ? arena_copy(memory, text, (size_t)(dots - text)) : text;
    const char *last_text = dots ? dots + 2 : text;
    uint64_t first = 0;
    uint64_t last = 0;
    if (!read_end(first_text, most, &first) || !read_end(last_text, most, &last) || last < first) {
        return false;
    }
    for (uint64_t count = first; count <= last; count *= 2) {
        PUSH(memory, *counts, count);
    }
    if (text_equal(last_text, "max")) {
        PUSH(memory, *counts, last);
    }
    return true;
}

bool argument_counts(arena *memory, const arguments *given, const char *name, uint64_t most,
                     count_list *counts, failure *why) {
    const argument *flag = argument_find(given, name);
    if (!flag) {
        return true;
    }
    *counts = (count_list){0};
    const string_list ranges = text_split(memory, flag->value, ',');
    for (size_t i = 0; i < ranges.count; i++) {
        if (!add_range(memory, ranges.items[i], most, counts)) {
            return argument_refuse(flag,
                                   most ? "counts from 1, such as 1,2 or 1..max"
                                        : "sizes from 1 to 1G, such as 500,1000 or 1k..64k",
                                   why);
        }
    }
    counts_sort(counts);
    return true;
}

bool argument_seconds(const arguments *given, const char *name, double *seconds, failure *why) {
    static const struct {
        const char *suffix;
        double seconds;
    } units[] = {{"", 1}, {"ms", 1e-3}, {"s", 1}, {"m", 60}, {"h", 3600}};
    const argument *flag = argument_find(given, name);
    if (!flag) {
        return true;
    }
    char *suffix = NULL;
    const double amount = strtod(flag->value, &suffix);
    for (size_t i = 0; i < FLIP_COUNT(units); i++) {
        if (text_equal(suffix, units[i].suffix) && amount > 0 &&
            amount * units[i].seconds <= LONGEST_SECONDS) {
            *seconds = amount * units[i].seconds;
            return true;
        }
    }
    return argument_refuse(flag, "a time above 0, such as 0.5, 20ms, 90s, 5m or 2h", why);
}

bool blame_flag(const arguments *given, const char *name, failure *why) {
    const argument *flag = argument_find(given, name);
    return flag && flag->origin && fail_with(why, "%s: %s", flag->origin, why->message);
}
