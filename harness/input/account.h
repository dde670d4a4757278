/* What was read from each file, so that no guess stays hidden. */
#pragma once

#include "harness/base/json.h"

typedef struct column_use {
    const char *role; /* such as "x", "latitude" or "from" */
    size_t number;    /* from 1 */
    const char *name; /* NULL if the table names none */
} column_use;

typedef struct file_account {
    const char *file, *format;
    size_t vertices, edges, dimension;
    LIST(column_use) columns;
    const char *unit;     /* NULL if the file does not say */
    bool projected;       /* to metres */
    size_t tracks;        /* how many were taken; 0 for what has no tracks */
    size_t tracks_held;   /* how many there were to choose from */
    const char *track;    /* the one taken, as --select would name it; NULL if nothing was chosen */
    const char *grouping; /* what tells tracks apart, or NULL */
    const char *order;    /* what the rows were sorted by, or NULL */
    struct file_account *vertex_table; /* of an edge table, or NULL */
    size_t skipped;                    /* vertices with no position */
} file_account;

typedef struct input_account {
    LIST(file_account) files;
    string_list warnings;
} input_account;

/* One line for each file, on standard error. */
void account_print(arena *memory, const input_account *account);

/* An array with an object for each file. */
json_t *account_files_json(const input_account *account);

/* Sets "inputs", and appends to "warnings". */
void account_add_to_json(const input_account *account, json_t *object);
