/* What the user has said about how to read one file. */
#ifndef HARNESS_INPUT_CHOICES_H
#define HARNESS_INPUT_CHOICES_H

#include <stdbool.h>

typedef struct choice {
    const char *value; /* NULL if the flag is absent */
    bool shared;       /* given once for all files, so a file that it does not fit may pass it by */
    bool used;
} choice;

typedef struct file_choices {
    choice columns, select, header, separator, decimal, vertices, vertex_columns;
} file_choices;

/* The value, or NULL; marks it as used. */
static inline const char *choice_take(choice *flag) {
    flag->used = true;
    return flag->value;
}

#endif
