#include "harness/catalogue/problem_options.h"

#include "harness/base/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const flip_problem *problem_named(arena *memory, const char *name, failure *why) {
    const flip_problem *problem = flip_problem_find(name);
    if (!problem) {
        string_list names = {0};
        for (size_t i = 0; i < flip_problem_count(); i++) {
            PUSH(memory, names, flip_problem_at(i)->name);
        }
        refuse_name(memory, "problem", name, names, why);
    }
    return problem;
}

static bool read_metric(const argument *flag, flip_metric *metric, failure *why) {
    *metric = text_equal(flag->value, "geodesic")    ? FLIP_GEODESIC
              : text_equal(flag->value, "euclidean") ? FLIP_EUCLIDEAN
                                                     : FLIP_DEFAULT_METRIC;
    return *metric != FLIP_DEFAULT_METRIC || argument_refuse(flag, "geodesic or euclidean", why);
}

static bool read_point(const argument *flag, flip_optional_point *point, failure *why) {
    char *comma = NULL;
    char *end = NULL;
    point->x = strtod(flag->value, &comma);
    if (comma != flag->value && *comma == ',') {
        point->y = strtod(comma + 1, &end);
        point->given = end != comma + 1 && !*end && isfinite(point->x) && isfinite(point->y);
    }
    return point->given || argument_refuse(flag, "a point X,Y", why);
}

static bool read_integer(const argument *flag, const vertex_lookup *vertices,
                         flip_optional_integer *integer, failure *why) {
    if (vertices) {
        integer->given = vertices->find(vertices, flag->value, &integer->value);
        return integer->given || argument_refuse(flag, "a vertex of the graph", why);
    }
    uint64_t count = 0;
    integer->given = parse_count(flag->value, &count) && count <= UINT32_MAX;
    integer->value = (uint32_t)count;
    return integer->given || argument_refuse(flag, "a whole number from 0 to 4294967295", why);
}

static bool read_option(const flip_option_rule *rule, const arguments *given,
                        const vertex_lookup *vertices, flip_options *options, failure *why) {
    const argument *flag = argument_find(given, rule->name);
    void *member = (char *)options + rule->offset;
    if (!flag) {
        return true;
    }
    switch (rule->type) {
    case FLIP_METRIC_OPTION:
        return read_metric(flag, member, why);
    case FLIP_POINT_OPTION:
        return read_point(flag, member, why);
    case FLIP_FLAG_OPTION:
        *(bool *)member = argument_switch(given, rule->name);
        return true;
    default:
        return read_integer(flag, rule->type == FLIP_VERTEX_OPTION ? vertices : NULL, member, why);
    }
}

bool problem_takes_option(const flip_problem *problem, const char *name) {
    for (size_t i = 0; i < problem->option_count; i++) {
        if (text_equal(problem->options[i].name, name)) {
            return true;
        }
    }
    return false;
}

bool problem_options_read(const flip_problem *problem, const arguments *given,
                          const vertex_lookup *vertices, flip_options *options, failure *why) {
    *options = (flip_options){0};
    for (size_t i = 0; i < given->flags.count; i++) {
        const argument *flag = &given->flags.items[i];
        for (size_t p = 0; p < flip_problem_count(); p++) {
            if (problem_takes_option(flip_problem_at(p), flag->name) &&
                !problem_takes_option(problem, flag->name)) {
                return fail_with(why, "%s%s%s has no option --%s", flag->origin ? flag->origin : "",
                                 flag->origin ? ": " : "", problem->name, flag->name);
            }
        }
    }
    for (size_t i = 0; i < problem->option_count; i++) {
        if (!read_option(&problem->options[i], given, vertices, options, why)) {
            return false;
        }
    }
    return true;
}

/* NULL if the option is not set, and "" for a switch that is. */
static const char *option_text(arena *memory, const flip_option_rule *rule,
                               const flip_options *options) {
    const void *member = (const char *)options + rule->offset;
    if (rule->type == FLIP_METRIC_OPTION) {
        const flip_metric metric = *(const flip_metric *)member;
        return metric == FLIP_GEODESIC ? "geodesic" : metric == FLIP_EUCLIDEAN ? "euclidean" : NULL;
    }
    if (rule->type == FLIP_FLAG_OPTION) {
        return *(const bool *)member ? "" : NULL;
    }
    if (rule->type == FLIP_POINT_OPTION) {
        const flip_optional_point *point = member;
        return point->given ? arena_format(memory, "%s,%s", text_of_number(memory, point->x),
                                           text_of_number(memory, point->y))
                            : NULL;
    }
    const flip_optional_integer *integer = member;
    return integer->given ? arena_format(memory, "%u", integer->value) : NULL;
}

string_list problem_options_words(arena *memory, const flip_problem *problem,
                                  const flip_options *options) {
    string_list words = {0};
    for (size_t i = 0; i < problem->option_count; i++) {
        const char *text = option_text(memory, &problem->options[i], options);
        if (text) {
            PUSH(memory, words, arena_format(memory, "--%s", problem->options[i].name));
        }
        if (text && *text) {
            PUSH(memory, words, text);
        }
    }
    return words;
}

arguments problem_options_of_words(arena *memory, string_list words) {
    arguments given = {0};
    for (size_t i = 0; i < words.count; i++) {
        const char *name = words.items[i] + strspn(words.items[i], "-");
        const bool valued = i + 1 < words.count && !text_starts_with(words.items[i + 1], "--");
        PUSH(memory, given.flags, (argument){name, valued ? words.items[++i] : "yes", NULL, false});
    }
    return given;
}
