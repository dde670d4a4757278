#include "harness/base/arguments.h"

#include "harness/base/text.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const argument *argument_find(const arguments *given, const char *name) {
    for (size_t i = given->flags.count; i-- > 0;) {
        if (text_equal(given->flags.items[i].name, name)) {
            return &given->flags.items[i];
        }
    }
    return NULL;
}

const char *argument_text(const arguments *given, const char *name, const char *fallback) {
    const argument *flag = argument_find(given, name);
    return flag ? flag->value : fallback;
}

string_list argument_all(arena *memory, const arguments *given, const char *name) {
    string_list values = {0};
    for (size_t i = 0; i < given->flags.count; i++) {
        if (text_equal(given->flags.items[i].name, name)) {
            PUSH(memory, values, given->flags.items[i].value);
        }
    }
    return values;
}

bool argument_switch(const arguments *given, const char *name) {
    const char *value = argument_text(given, name, "no");
    return strcasecmp(value, "no") != 0 && strcasecmp(value, "false") != 0 &&
           strcasecmp(value, "off") != 0 && !text_equal(value, "0");
}

bool argument_refuse(const argument *flag, const char *wanted, failure *why) {
    return fail_with(why, "%s%s%s: expected %s, not '%s'", flag->origin ? flag->origin : "",
                     flag->origin ? ": " : "--", flag->name, wanted, flag->value);
}

bool argument_number(const arguments *given, const char *name, double low, double high,
                     double *number, failure *why) {
    const argument *flag = argument_find(given, name);
    if (!flag) {
        return true;
    }
    char *end = NULL;
    const double value = strtod(flag->value, &end);
    if (end == flag->value || *end || !(value >= low && value <= high)) {
        char wanted[80];
        snprintf(wanted, sizeof wanted, "a number from %g to %g", low, high);
        return argument_refuse(flag, wanted, why);
    }
    *number = value;
    return true;
}

bool parse_count(const char *text, uint64_t *count) {
    char *end = NULL;
    errno = 0;
    const uint64_t digits = strtoull(text, &end, 10);
    static const char suffixes[] = "KMG";
    const char *suffix = *end ? strchr(suffixes, toupper((unsigned char)*end)) : NULL;
    const unsigned shift = suffix ? 10 * (unsigned)(suffix - suffixes + 1) : 0;
    if (!isdigit((unsigned char)*text) || errno || end[suffix != NULL] ||
        digits > UINT64_MAX >> shift) {
        return false;
    }
    *count = digits << shift;
    return true;
}

bool argument_count(const arguments *given, const char *name, uint64_t low, uint64_t high,
                    uint64_t *count, failure *why) {
    const argument *flag = argument_find(given, name);
    if (flag && !(parse_count(flag->value, count) && *count >= low && *count <= high)) {
        char wanted[80];
        snprintf(wanted, sizeof wanted, "a whole number from %" PRIu64 " to %" PRIu64, low, high);
        return argument_refuse(flag, wanted, why);
    }
    return true;
}

bool argument_choice(arena *memory, const arguments *given, const char *name, const char *choices,
                     size_t *choice, failure *why) {
    const argument *flag = argument_find(given, name);
    const string_list names = text_split(memory, choices, ',');
    for (size_t i = 0; flag && i < names.count; i++) {
        if (text_equal(names.items[i], flag->value)) {
            *choice = i;
            return true;
        }
    }
    return !flag ||
           argument_refuse(flag, arena_format(memory, "one of %s", text_join(memory, names, ", ")),
                           why);
}

bool refuse_name(arena *memory, const char *kind, const char *name, string_list right_names,
                 failure *why) {
    return fail_with(why, "there is no %s named '%s'; choose from: %s", kind, name,
                     text_join(memory, right_names, ", "));
}
