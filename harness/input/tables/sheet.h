/* A table as people save it. Its separator, decimal mark, title and header are told from its first
 * rows; where they cannot be, the message names the flag that settles it.
 *
 * A table is read in steps, and each rule belongs to one: decode (source.c), split (separator.c,
 * rows.c), find the header (header.c), give columns roles (columns.c, axes.c), check (runs.c,
 * order.c, comments.c, plausibility.c), pick tracks (tracks.c). */
#pragma once

#include "harness/input/choices.h"
#include "harness/input/names.h"
#include "harness/input/source.h"
#include "harness/input/tables/rows.h"

typedef enum sheet_content {
    SHEET_OF_POINTS,
    SHEET_OF_NAMED_POINTS, /* a vertex table */
    SHEET_OF_RECORDS,      /* anything with a header, such as timings */
    SHEET_OF_EDGES,
    SHEET_OF_NAMES, /* a walk */
} sheet_content;

typedef struct sheet_column {
    field name;
    field unit; /* from a row of units, or empty */
    bool numeric;
    char mark;       /* the decimal mark; 0 if "1,234" could be read both ways */
    bool mark_known; /* otherwise a later row may still show the other one */
} sheet_column;

typedef LIST(table_row) row_list;
typedef LIST(size_t) column_list;

/* The first is no column; the second is one that holds each row's block. */
#define NO_COLUMN SIZE_MAX
#define BLOCK_COLUMN (SIZE_MAX - 1)

typedef struct sheet {
    const source *file;
    sheet_content content;
    char separator;
    size_t width;          /* of a row */
    size_t filled_width;   /* without the columns at the end that are always empty */
    sheet_column *columns; /* `width` of them */
    bool has_header;
    bool names_from_comment; /* they may be just prose */
    row_list sample;         /* the first rows of data */
    row_reader reader;
    table_row row; /* the one that sheet_next read */
    bool failed;
    size_t hollow_before; /* the rows of empty cells just above it */
    size_t block_count;
    field block;      /* the number of its block; empty rows and comments end one */
    row_list held;    /* all rows, if they come from features and not from text */
    size_t held_read; /* how many of those sheet_next has given */
} sheet;

/* `dimension` is the number of coordinates needed, or 0 for any. */
bool sheet_open(const source *file, file_choices *choices, sheet_content content, size_t dimension,
                sheet *table);

/* A table of rows at hand, each a block of its own. */
sheet sheet_of_rows(const source *file, const name_table *names, row_list rows);

/* False at the end, or at a ragged row, which sets `failed`. */
bool sheet_next(sheet *table);
void sheet_rewind(sheet *table);

/* Any number in the current row, or false. */
bool sheet_try_number(const sheet *table, size_t column, double *number);

/* The finite number in the current row. `what` names it in a message, such as "coordinate". */
bool sheet_number(sheet *table, size_t column, const char *what, double *number);

/* The current row's field in its normal form; see field_normal. */
field sheet_label(const sheet *table, size_t column);

/* The same, for a vertex's name, which must not be empty. */
bool sheet_name(sheet *table, size_t column, field *name);

/* Warns of the first comment line that has the shape of a row. Call it after the last row.
 * `vertices`, or NULL, helps with tables that hold only names. */
void sheet_check_comments(const sheet *table, const name_table *vertices);

/* The steps of sheet_open. The first fills `separator` and `sample`; the second takes the title
 * and the header off the sample, and names the columns. */
bool sheet_find_separator(sheet *table, file_choices *choices, size_t dimension);
bool sheet_find_header(sheet *table, file_choices *choices);

#define UNKNOWN_TEXT_ADVICE                                                                        \
    "this seems to be text in a format that is not read. Save it as CSV, one vertex or edge a "    \
    "line, or as GeoJSON"
