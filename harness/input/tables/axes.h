/* Which columns of a table are coordinates, and reading them from a row. */
#pragma once

#include "harness/input/tables/sheet.h"

typedef struct axis_columns {
    column_list columns;
    bool geographic;       /* longitude, then latitude */
    bool guessed;          /* taken only for holding numbers */
    size_t hemispheres[2]; /* the columns of E or W, and of N or S; or NO_COLUMN */
} axis_columns;

/* Those that `wanted` names, if it is not NULL; else those named as axes; else the numeric ones
 * that are not `reserved`. `dimension` is the number needed, or 0. */
bool axes_find(const sheet *table, const char *wanted, column_list reserved, size_t dimension,
               axis_columns *axes);

bool axes_are_named(const sheet *table);

/* Whether a coordinate of the current row is empty, NaN or a word such as NA. */
bool axes_missing(const sheet *table, const axis_columns *axes);

bool axes_read(sheet *table, const axis_columns *axes, double *point);
