/* What the user has said about how to read the files. */
#pragma once

#include "harness/base/arguments.h"

typedef struct choice {
    const char *name;  /* of the flag, for messages */
    const char *value; /* NULL if the flag is absent */
    bool shared;       /* given once for all files, so a file that it does not fit may pass it by */
    bool used;
} choice;

enum { CHOICE_COUNT = 10 };

typedef struct file_choices {
    union {
        struct {
            choice columns, select, group_by, order_by, header, separator, decimal, comment,
                vertices, vertex_columns;
        };
        choice all[CHOICE_COUNT];
    };
    bool skip_missing;
    bool needs_coordinates; /* --lonlat or --planar speaks of them */
    bool every_track;       /* the file is read as a collection */
} file_choices;

typedef struct input_choices {
    file_choices *files; /* one for each file */
    bool lonlat, planar, largest_component, directed;
    const arguments *problem_options; /* still text, as they may name vertices or give degrees */
} input_choices;

/* Takes the choices from a command's flags or a study's keys. */
typedef bool choices_reader(arena *memory, const arguments *given, size_t file_count,
                            input_choices *choices, failure *why);

/* The value, or NULL; marks it as used. */
static inline const char *choice_take(choice *flag) {
    flag->used = true;
    return flag->value;
}
