/* From the user's files and choices to a checked instance. */
#pragma once

#include "harness/input/account.h"
#include "harness/input/choices.h"
#include "harness/input/projection.h"

typedef struct loaded_instance {
    flip_instance instance;
    size_t n;         /* the vertices of the largest input */
    const char *unit; /* "m" after projection; otherwise "" */
    projection map;
    input_account account;
    const struct input_draft *drafts; /* the files, names and lines, for places.h */
} loaded_instance;

/* Reads the files and the problem's options, and runs flip_check. A fault gets its file and line.
 * Notes and warnings go to standard error. All memory is the arena's. */
bool instance_read(arena *memory, const flip_problem *problem, string_list files,
                   const input_choices *choices, loaded_instance *loaded, failure *why);
