/* What `check` and `hunt` share: the flags that name one implementation, and their output. */
#pragma once

#include "harness/catalogue/catalogue.h"
#include "harness/commands/cli/command.h"

extern const flag_rule subject_flags[];

typedef struct subject_choice {
    catalogue known;
    const catalogue_entry *entry;
    flip_options options;
    bool takes_options; /* a command does only if its words have a place for them */
    bool only_values, only_decisions;
    size_t dimension; /* 0 if it is not given */
    uint64_t seed;
    double budget; /* holds the default */
    const char *folder;
    string_list warnings;
} subject_choice;

/* `verb` begins the name of the default folder, which is not made. */
bool subject_choice_read(arena *memory, const arguments *given, const char *verb,
                         subject_choice *chosen, failure *why);

void subject_warn(arena *memory, subject_choice *chosen, const char *warning);

/* The words as one types them. */
const char *shell_line(arena *memory, string_list words);
