/* Cutting text into rows and fields. Comments and empty rows are passed over. */
#pragma once

#include "harness/input/field.h"

enum { MOST_COLUMNS = 65536 };

typedef struct table_row {
    LIST(field) fields; /* one more than MOST_COLUMNS if there are too many */
    size_t filled;      /* the count without the empty fields at the end */
    size_t line;
    const char *start;
} table_row;

typedef struct row_reader {
    arena *memory;
    const char *at;
    size_t line;
    char separator;      /* a space stands for any run of spaces and tabs */
    const char *mark;    /* that alone begins comments: "" for none, NULL for the usual ones */
    const char *comment; /* the text of the last comment line passed, or NULL */
    size_t hollow_rows;  /* how many rows of empty cells were passed, such as ",," */
    size_t empty_line;   /* the last empty row passed, or 0 */
} row_reader;

/* Whether a line that begins so is a comment. */
bool row_is_comment(const row_reader *reader, const char *start);

/* Reuses the row's list. False at the end. */
bool row_next(row_reader *reader, table_row *row);

/* Empty past the row's end. */
static inline field row_field(const table_row *row, size_t column) {
    return column < row->fields.count ? row->fields.items[column] : (field){"", 0};
}
