#include "harness/results/foreign/parameters.h"

#include "harness/base/text.h"
#include "harness/input/tables/rows.h"

#include <math.h>
#include <string.h>

parameter parameter_of(const char *name, const char *value) {
    char *end = NULL;
    double number = is_digit(*value) ? strtod(value, &end) : 0;
    /* Google Benchmark once wrote 4096 as 4k, and 2000 as 1.95312k. */
    const char *const prefixes = "kMG";
    const char *prefix = end && *end ? strchr(prefixes, *end == 'K' ? 'k' : *end) : NULL;
    if (prefix) {
        number = round(ldexp(number, 10 * (int)(prefix - prefixes + 1)));
        end++;
    }
    const bool whole = end && !*end && number == floor(number) && number < 0x1p63;
    return (parameter){name, value, whole ? (uint64_t)number : 0};
}

parameter_list parameters_of(arena *memory, const json_t *object) {
    parameter_list all = {0};
    json_t *members = json_deep_copy(object); /* Jansson iterates over nothing that is const */
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach(members, name, value) {
        const char *text = json_is_string(value) ? arena_string(memory, json_string_value(value))
                           : json_is_number(value)
                               ? text_of_number(memory, json_number_value(value))
                           : json_is_boolean(value) ? (json_is_true(value) ? "true" : "false")
                                                    : NULL;
        if (text) {
            PUSH(memory, all, parameter_of(arena_string(memory, name), text));
        }
    }
    json_decref(members);
    return all;
}

const parameter *size_among(foreign_file *from, parameter_list all) {
    const parameter *first = NULL;
    bool several = false;
    for (size_t i = 0; i < all.count; i++) {
        const parameter *each = &all.items[i];
        if (strcasecmp(each->name, from->choices.size ? from->choices.size : "n") == 0) {
            return each->whole ? each : NULL;
        }
        if (each->whole && !field_among(field_of(each->name), "threads jobs workers seed")) {
            several = first;
            first = first ? first : each;
        }
    }
    if (several && !from->choices.size) {
        source_warn(from->file, 0,
                    "a benchmark has several numbers and none is called n, so the first ('%s') is "
                    "taken as the size; --size names another",
                    first->name);
    }
    return from->choices.size ? NULL : first;
}

const char *name_with(arena *memory, const char *stem, const parameter *added) {
    return arena_format(memory, "%s/%s:%s", stem, added->name, added->value);
}

const char *with_replaced(arena *memory, const char *text, const char *old, const char *new_text) {
    string_list pieces = {0};
    for (const char *at = strstr(text, old); *old && at; at = strstr(text, old)) {
        PUSH(memory, pieces, arena_copy(memory, text, (size_t)(at - text)));
        text = at + strlen(old);
    }
    PUSH(memory, pieces, text);
    return text_join(memory, pieces, new_text);
}

sample foreign_sample(const char *series_name, const char *name, uint64_t size, double seconds) {
    sample taken = sample_blank();
    taken.implementation = series_name;
    taken.name = name;
    taken.n = taken.size = size;
    taken.threads = 1;
    taken.seconds = seconds;
    if (!(seconds >= 0)) {
        taken.status = SAMPLE_SKIPPED;
        taken.note = "the time is not a number";
    }
    return taken;
}

double seconds_per_unit(const char *unit) {
    static const struct {
        const char *names;
        double seconds;
    } units[] = {{"s sec secs seconds", 1},
                 {"ms msec millis milliseconds", 1e-3},
                 {"us µs usec micros microseconds", 1e-6},
                 {"ns nsec nanos nanoseconds", 1e-9},
                 {0}};
    size_t i = 0;
    while (units[i].names && !field_among(field_of(unit), units[i].names)) {
        i++;
    }
    return units[i].seconds;
}
