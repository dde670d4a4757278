/* A command is one table. Parsing, --help, the man page and shell completion all read it. */
#pragma once

#include "harness/base/arguments.h"

/* A table of flags ends with {0}. */
typedef struct flag_rule {
    const char *name;
    const char *value; /* its placeholder; NULL for a switch. "FILE..." takes all words up to the
                          next flag, and "a|b" completes to those words */
    const char *help;
} flag_rule;

/* A table of examples ends with {0}. */
typedef struct command_example {
    const char *purpose;
    const char *line;
} command_example;

enum { MOST_FLAG_TABLES = 6 };

typedef struct command {
    const char *name;
    const char *words; /* as in a usage line: "PROBLEM FILE..." */
    size_t fewest_words, most_words;
    const char *summary;     /* one line; NULL hides the command */
    const char *description; /* paragraphs, apart by newlines; wrapped when shown */
    const flag_rule *flags[MOST_FLAG_TABLES];
    bool takes_problem_options; /* every problem's options are flags too */
    const command_example *examples;

    /* With EXIT_BAD_INPUT, `why` says the cause. */
    exit_status (*run)(arena *memory, const arguments *given, failure *why);
} command;

#define COMMAND(name) extern const command name##_command;
#include "harness/commands/commands.def"
#undef COMMAND

/* Ends with NULL. */
extern const command *const all_commands[];

/* --plugin */
extern const flag_rule catalogue_flags[];

typedef LIST(flag_rule) flag_list;

flag_list command_flags(arena *memory, const command *chosen);
const flag_rule *flag_find(flag_list flags, const char *name);

/* Reads the words after the command's name. */
bool command_parse(arena *memory, const command *chosen, const char *const *words, size_t count,
                   arguments *given, failure *why);
