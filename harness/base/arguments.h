/* The words of a command line, or the keys of a study, and readers for their values. A reader
 * leaves its target alone when the flag is absent, so the target holds the default. */
#pragma once

#include "harness/base/arena.h"
#include "harness/base/failure.h"

typedef struct argument {
    const char *name;   /* without the dashes */
    const char *value;  /* "yes" for a switch */
    const char *origin; /* "FILE:LINE" in a study; NULL on the command line */
    bool continues;     /* a further value of the flag before it, as b is in "--input a b" */
} argument;

typedef struct arguments {
    string_list words; /* those that belong to no flag */
    LIST(argument) flags;
    string_list command_line; /* all of it, as typed */
} arguments;

/* The last of that name, or NULL. */
const argument *argument_find(const arguments *given, const char *name);
const char *argument_text(const arguments *given, const char *name, const char *fallback);
string_list argument_all(arena *memory, const arguments *given, const char *name);

/* Whether it is given, and not as "no", "false", "off" or "0". */
bool argument_switch(const arguments *given, const char *name);

bool argument_number(const arguments *given, const char *name, double low, double high,
                     double *number, failure *why);

/* Takes the suffixes k, M and G, for powers of 1024. */
bool argument_count(const arguments *given, const char *name, uint64_t low, uint64_t high,
                    uint64_t *count, failure *why);
bool parse_count(const char *text, uint64_t *count);

/* `choices` are apart by commas; gives the place of the one named. */
bool argument_choice(arena *memory, const arguments *given, const char *name, const char *choices,
                     size_t *choice, failure *why);

/* Fails with "--name: expected WANTED, not 'VALUE'", or with the study's line. */
bool argument_refuse(const argument *flag, const char *wanted, failure *why);

/* Fails with "there is no KIND named 'NAME'", and the right names. */
bool refuse_name(arena *memory, const char *kind, const char *name, string_list right_names,
                 failure *why);
