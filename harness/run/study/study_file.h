/* A study's INI text as named values. */
#pragma once

#include "harness/run/study/values.h"

typedef struct study_section {
    const char *name;
    arguments keys;
} study_section;

typedef struct study_file {
    const char *name;
    bool built_in;
    arguments defaults; /* the section [study] */
    LIST(study_section) parts;
} study_file;

/* `word` is a built-in study's name or a file's path. Paths in a file start from its folder. */
bool study_file_read(arena *memory, const char *word, key_list keys, study_file *file,
                     failure *why);
