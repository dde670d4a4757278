/* Outside programs: any executable as an implementation, or as the maker of instances. */
#pragma once

#include "harness/base/digest.h"
#include "harness/catalogue/catalogue.h"

typedef struct outside_program {
    const char *text;   /* as the user wrote it */
    string_list words;  /* with their placeholders */
    const char *folder; /* where it runs: that of its study file, or "." */
} outside_program;

/* Stands in where no problem of libflip is named. Its input is one file of any bytes, or none. */
extern const flip_problem own_problem;

/* Splits the text as a shell would, and checks that the program is there. `flag` is where the text
 * stood. */
const outside_program *outside_read(arena *memory, const argument *flag, const char *text,
                                    failure *why);

/* Reads the flag's NAME=WORDS as an implementation of the problem. */
bool outside_read_entry(arena *memory, const argument *flag, const flip_problem *problem,
                        catalogue_entry *entry, failure *why);

/* Adds each `command`. A later one replaces an earlier of its name. */
bool catalogue_add_commands(arena *memory, const arguments *given, const flip_problem *problem,
                            catalogue *known, failure *why);

/* Takes a placeholder's name, such as "threshold". */
bool outside_uses(const outside_program *program, const char *name);

typedef struct outside_values {
    string_list input, options;
    uint64_t n, seed, threads;
    double threshold;
} outside_values;

/* A list that is a word by itself becomes several words. Inside a word it is quoted for a shell. */
string_list outside_fill(arena *memory, string_list words, const outside_values *values);

/* Adds its words, and its code as far as they tell: the program's file, and its script. */
void outside_digest(arena *memory, const outside_program *program, digest *sum);
