#include "harness/commands/subject_flags.h"

#include "harness/base/files.h"
#include "harness/base/text.h"
#include "harness/catalogue/outside.h"
#include "harness/catalogue/problem_options.h"
#include "harness/run/study/values.h"

enum { MOST_DIMENSIONS = 1024 };

const flag_rule subject_flags[] = {
    {"problem", "NAME", "the problem"},
    {"impl", "NAME", "the implementation (default: the only one that a plug-in or command adds)"},
    {"command", "NAME=WORDS", "an outside program, as in 'flipbench run'"},
    {"dimension", "D", "only curves with so many coordinates"},
    {"seed", "S", "of the search (default 1)"},
    {"out", "DIR", "the folder for what is found (default: under results/)"},
    {"json", NULL, "print JSON"},
    {0},
};

static const char *only_added(const catalogue *known, const flip_problem *problem) {
    const char *name = NULL;
    size_t count = 0;
    for (size_t i = 0; i < known->count; i++) {
        const catalogue_entry *entry = &known->items[i];
        if (entry->problem == problem && (entry->plugin || entry->command)) {
            name = entry->implementation.name;
            count++;
        }
    }
    return count == 1 ? name : NULL;
}

static bool read_entry(arena *memory, const arguments *given, const char *verb,
                       subject_choice *chosen, failure *why) {
    if (!argument_find(given, "problem")) {
        return fail_with(why, "%s needs --problem NAME; 'flipbench list' shows the problems", verb);
    }
    const flip_problem *problem = problem_named(memory, argument_text(given, "problem", ""), why);
    if (!problem || !catalogue_load(memory, given, &chosen->known, why) ||
        !catalogue_add_commands(memory, given, problem, &chosen->known, why)) {
        return false;
    }
    const char *name = argument_text(given, "impl", only_added(&chosen->known, problem));
    if (!name) {
        return fail_with(why, "%s needs --impl NAME", verb);
    }
    chosen->entry = implementation_named(memory, &chosen->known, problem, name, why);
    return chosen->entry != NULL;
}

static bool read_limits(const arguments *given, subject_choice *chosen, failure *why) {
    const flip_problem *problem = chosen->entry->problem;
    const flip_input_rule *first = &problem->inputs[0];
    uint64_t dimension = 0;
    chosen->seed = 1;
    if (!argument_count(given, "dimension", 1, MOST_DIMENSIONS, &dimension, why) ||
        !argument_count(given, "seed", 0, INT64_MAX, &chosen->seed, why) ||
        !argument_seconds(given, "budget", &chosen->budget, why) ||
        !problem_options_read(problem, given, NULL, &chosen->options, why)) {
        return false;
    }
    chosen->dimension = dimension;
    const bool is_free =
        (first->kind == FLIP_CURVE || first->kind == FLIP_LOOP) && !first->dimension;
    return !dimension || is_free || dimension == first->dimension ||
           fail_with(why, "--dimension: %s leaves no choice of dimension", problem->name);
}

bool subject_choice_read(arena *memory, const arguments *given, const char *verb,
                         subject_choice *chosen, failure *why) {
    if (!read_entry(memory, given, verb, chosen, why) || !read_limits(given, chosen, why)) {
        return false;
    }
    const catalogue_entry *entry = chosen->entry;
    chosen->takes_options = !entry->command || outside_uses(entry->command, "options");
    chosen->only_decisions = entry->command && outside_uses(entry->command, "threshold");
    chosen->only_values = entry->command && !chosen->only_decisions;
    for (size_t i = 0; !chosen->takes_options && i < entry->problem->option_count; i++) {
        const flip_option_rule *rule = &entry->problem->options[i];
        if (rule->required) {
            return fail_with(why, "%s needs --%s, so the command's words need {options}",
                             entry->problem->name, rule->name);
        }
    }
    chosen->folder = argument_text(given, "out", NULL);
    if (!chosen->folder) {
        chosen->folder =
            folder_named_by_time(memory, arena_format(memory, "%s-%s", verb, entry->problem->name));
        return true;
    }
    return folder_make(chosen->folder, why);
}

void subject_warn(arena *memory, subject_choice *chosen, const char *warning) {
    tell_user("warning: %s", warning);
    PUSH(memory, chosen->warnings, warning);
}

const char *shell_line(arena *memory, string_list words) {
    string_list quoted = {0};
    for (size_t i = 0; i < words.count; i++) {
        PUSH(memory, quoted, text_for_shell(memory, words.items[i]));
    }
    return text_join(memory, quoted, " ");
}
