/* Which columns of a table of timings tell its series apart. */
#pragma once

#include "harness/input/tables/sheet.h"

typedef struct timing_row {
    const field *cells; /* one for each column */
    uint64_t size;
    const char *series_name; /* "" until a column names it */
} timing_row;

typedef LIST(timing_row) timing_rows;

/* Adds the column's value to each row's series. */
void rows_name_by(const sheet *table, size_t column, timing_rows rows);

/* Does so if the column tells series apart: if it differs between rows of one size, and its values
 * come again at other sizes. Measurements and counters of repeats do not. */
void rows_split_by(const sheet *table, size_t column, timing_rows rows);
