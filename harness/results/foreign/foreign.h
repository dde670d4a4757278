/* Other tools' timings, read as samples. `implementation` names the series and `name` the cell. */
#pragma once

#include "harness/input/choices.h"
#include "harness/input/source.h"
#include "harness/results/record.h"

/* What the user has said about another tool's file. NULL leaves a thing to be guessed. */
typedef struct timing_choices {
    const char *size;   /* the column or argument */
    const char *time;   /* the column */
    const char *series; /* the columns that tell series apart, with commas between */
    file_choices table;
} timing_choices;

/* Tells the format from the text. On failure there is nothing to free. */
bool foreign_read(arena *memory, const char *path, timing_choices choices, run_record *record,
                  failure *why);

typedef struct foreign_file {
    const source *file;
    timing_choices choices;
    run_record *record;
} foreign_file;

/* Each takes the tool's JSON; foreign_read gives a tool's CSV the same shape. */
bool google_read(foreign_file *from, const json_t *root);
bool hyperfine_read(foreign_file *from, const json_t *root);
bool pytest_read(foreign_file *from, const json_t *root);

bool timings_table_read(foreign_file *from);
