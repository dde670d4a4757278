#include "harness/commands/cli/command.h"

#include "harness/base/text.h"

#include <string.h>

const command *const all_commands[] = {
#define COMMAND(name) &name##_command,
#include "harness/commands/commands.def"
#undef COMMAND
    NULL,
};

const flag_rule catalogue_flags[] = {
    {"plugin", "FILE",
     "add the implementations of a shared object, or of a peer by name; may repeat"},
    {0},
};

const flag_rule *flag_find(flag_list flags, const char *name) {
    for (size_t i = 0; i < flags.count; i++) {
        if (text_equal(flags.items[i].name, name)) {
            return &flags.items[i];
        }
    }
    return NULL;
}

static void add_problem_option(arena *memory, flag_list *flags, const flip_option_rule *option) {
    static const char *const placeholders[] = {[FLIP_METRIC_OPTION] = "geodesic|euclidean",
                                               [FLIP_POINT_OPTION] = "X,Y",
                                               [FLIP_INTEGER_OPTION] = "N",
                                               [FLIP_VERTEX_OPTION] = "VERTEX",
                                               [FLIP_FLAG_OPTION] = NULL};
    const char *value = placeholders[option->type];
    for (size_t i = 0; i < flags->count; i++) {
        flag_rule *known = &flags->items[i];
        if (text_equal(known->name, option->name)) {
            if (value && known->value && !strstr(known->value, value)) {
                known->value = arena_format(memory, "%s or %s", known->value, value);
            }
            if (!text_equal(known->help, option->summary)) {
                known->help = "an option of some problems; see 'flipbench list PROBLEM'";
            }
            return;
        }
    }
    PUSH(memory, *flags, (flag_rule){option->name, value, option->summary});
}

flag_list command_flags(arena *memory, const command *chosen) {
    flag_list flags = {0};
    for (size_t table = 0; table < MOST_FLAG_TABLES && chosen->flags[table]; table++) {
        for (const flag_rule *rule = chosen->flags[table]; rule->name; rule++) {
            PUSH(memory, flags, *rule);
        }
    }
    for (size_t p = 0; chosen->takes_problem_options && p < flip_problem_count(); p++) {
        const flip_problem *problem = flip_problem_at(p);
        for (size_t i = 0; i < problem->option_count; i++) {
            add_problem_option(memory, &flags, &problem->options[i]);
        }
    }
    PUSH(memory, flags, (flag_rule){"help", NULL, "show this help"});
    return flags;
}

static bool refuse_flag(arena *memory, flag_list flags, const char *word, failure *why) {
    string_list names = {0};
    for (size_t i = 0; i < flags.count; i++) {
        PUSH(memory, names, arena_format(memory, "--%s", flags.items[i].name));
    }
    return refuse_name(memory, "flag", word, names, why);
}

/* Reads the flag at words[*at], and leaves *at on its last value. */
static bool parse_flag(arena *memory, flag_list flags, const char *const *words, size_t count,
                       size_t *at, arguments *given, failure *why) {
    const char *word = text_equal(words[*at], "-h") ? "--help" : words[*at];
    const char *equals = strchrnul(word, '=');
    const char *name = arena_copy(memory, word, (size_t)(equals - word));
    const flag_rule *rule = text_starts_with(name, "--") ? flag_find(flags, name + 2) : NULL;
    if (!rule) {
        return refuse_flag(memory, flags, name, why);
    }
    if (!rule->value) {
        PUSH(memory, given->flags, (argument){rule->name, "yes", NULL, false});
        return !*equals || fail_with(why, "%s takes no value", name);
    }
    if (!*equals && (*at + 1 == count || text_starts_with(words[*at + 1], "--"))) {
        return fail_with(why, "%s needs a value: %s %s", name, name, rule->value);
    }
    const char *value = *equals ? equals + 1 : words[++*at];
    PUSH(memory, given->flags, (argument){rule->name, value, NULL, false});
    while (text_ends_with(rule->value, "...") && *at + 1 < count &&
           !text_starts_with(words[*at + 1], "--")) {
        ++*at;
        PUSH(memory, given->flags, (argument){rule->name, words[*at], NULL, true});
    }
    return true;
}

bool command_parse(arena *memory, const command *chosen, const char *const *words, size_t count,
                   arguments *given, failure *why) {
    const flag_list flags = command_flags(memory, chosen);
    bool flags_ended = false;
    for (size_t at = 0; at < count; at++) {
        if (flags_ended || words[at][0] != '-' || !words[at][1]) {
            PUSH(memory, given->words, words[at]);
        } else if (text_equal(words[at], "--")) {
            flags_ended = true;
        } else if (!parse_flag(memory, flags, words, count, &at, given, why)) {
            return false;
        }
    }
    const size_t found = given->words.count;
    if (argument_switch(given, "help") ||
        (found >= chosen->fewest_words && found <= chosen->most_words)) {
        return true;
    }
    const char *cause = found < chosen->fewest_words
                            ? "too few arguments"
                            : arena_format(memory, "unexpected argument '%s'",
                                           given->words.items[chosen->most_words]);
    return fail_with(why, "%s\nusage: flipbench %s %s [FLAGS]; see 'flipbench %s --help'", cause,
                     chosen->name, chosen->words, chosen->name);
}
