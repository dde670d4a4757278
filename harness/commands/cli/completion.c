#include "harness/base/embedded.h"
#include "harness/base/text.h"
#include "harness/catalogue/catalogue.h"
#include "harness/commands/cli/command.h"
#include "harness/commands/cli/manual.h"

#include <stdio.h>
#include <string.h>

typedef struct known_names {
    string_list problems, implementations, generators;
} known_names;

static void add_once(arena *memory, string_list *names, const char *name) {
    if (!text_list_has(*names, name)) {
        PUSH(memory, *names, name);
    }
}

static known_names gather_names(arena *memory) {
    known_names names = {0};
    for (size_t p = 0; p < flip_problem_count(); p++) {
        const flip_problem *problem = flip_problem_at(p);
        add_once(memory, &names.problems, problem->name);
        for (size_t i = 0; i < problem->implementation_count; i++) {
            add_once(memory, &names.implementations, problem->implementations[i].name);
        }
        for (size_t i = 0; generator_at(problem, i); i++) {
            add_once(memory, &names.generators, generator_at(problem, i)->name);
        }
    }
    return names;
}

/* No words leave the value to bash's completion of file names. */
static string_list values_of(arena *memory, flag_rule flag, const known_names *names) {
    return text_equal(flag.name, "problem")     ? names->problems
           : text_equal(flag.name, "impl")      ? names->implementations
           : text_equal(flag.name, "generator") ? names->generators
           : strchr(flag.value, '|')            ? text_split(memory, flag.value, '|')
                                                : (string_list){0};
}

static void print_case(arena *memory, const char *pattern, string_list words) {
    printf("    %s) words=%s ;;\n", pattern, text_for_shell(memory, text_join(memory, words, " ")));
}

static void print_command(arena *memory, const command *each, const known_names *names) {
    const flag_list flags = command_flags(memory, each);
    string_list flag_names = {0};
    for (size_t i = 0; i < flags.count; i++) {
        const flag_rule flag = flags.items[i];
        PUSH(memory, flag_names, arena_format(memory, "--%s", flag.name));
        if (flag.value) {
            print_case(memory, arena_format(memory, "%s\\ --%s\\ *", each->name, flag.name),
                       values_of(memory, flag, names));
        }
    }
    print_case(memory, arena_format(memory, "%s\\ *\\ -*", each->name), flag_names);
    const bool takes_problem = strstr(each->words, "PROBLEM");
    if (takes_problem || strstr(each->words, "STUDY")) {
        print_case(memory, arena_format(memory, "%s\\ %s\\ *", each->name, each->name),
                   takes_problem ? names->problems : embedded_study_names(memory));
    }
}

void completion_print(arena *memory) {
    const known_names names = gather_names(memory);
    puts("_flipbench() {\n  local words='' current=${COMP_WORDS[COMP_CWORD]} "
         "command=${COMP_WORDS[1]}\n"
         "  ((COMP_CWORD > 1)) || command=-\n"
         "  case \"$command ${COMP_WORDS[COMP_CWORD - 1]} $current\" in");
    string_list commands = {0};
    for (const command *const *each = all_commands; *each; each++) {
        if ((*each)->summary) {
            PUSH(memory, commands, (*each)->name);
            print_command(memory, *each, &names);
        }
    }
    PUSH(memory, commands, "--help --version");
    print_case(memory, "-\\ *", commands);
    puts("  esac\n  mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$current\")\n}\n"
         "complete -o default -F _flipbench flipbench");
}
