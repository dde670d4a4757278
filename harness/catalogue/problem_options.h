/* A problem's name and options, as the user gives them. */
#pragma once

#include "harness/base/arguments.h"

const flip_problem *problem_named(arena *memory, const char *name, failure *why);
bool problem_takes_option(const flip_problem *problem, const char *name);

/* Turns a vertex's name into its index; false if there is no such vertex. */
typedef struct vertex_lookup {
    bool (*find)(const struct vertex_lookup *lookup, const char *name, uint32_t *vertex);
} vertex_lookup;

/* Reads the problem's options, and refuses those of other problems. With no lookup, vertices are
 * named by their indices. Whether required ones are there is left to flip_check. */
bool problem_options_read(const flip_problem *problem, const arguments *given,
                          const vertex_lookup *vertices, flip_options *options, failure *why);

/* The options that are set, as words of a command line: "--metric", "euclidean". */
string_list problem_options_words(arena *memory, const flip_problem *problem,
                                  const flip_options *options);
arguments problem_options_of_words(arena *memory, string_list words);
