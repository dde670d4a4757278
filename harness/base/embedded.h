/* Files built into the program, so that it runs from anywhere: the studies, and the scripts, styles
 * and pages under plots/. The build makes the table. */
#pragma once

#include "harness/base/arena.h"

typedef struct embedded_file {
    const char *path; /* from the project's root */
    const char *text;
} embedded_file;

/* Sorted by path, and ended by a NULL path. */
extern const embedded_file embedded_files[];

/* NULL if there is none. */
const char *embedded_text(const char *path);

string_list embedded_study_names(arena *memory);
