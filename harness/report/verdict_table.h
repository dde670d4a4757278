/* The verdict table: a row for each claim, and for each fitted series that has none. */
#pragma once

#include "harness/analysis/findings.h"

typedef struct verdict_row {
    const lineup *among;
    const series_finding *member;
    const judged_claim *judged; /* or NULL */
    bool opens_group;           /* the first of its lineup, in its section */
} verdict_row;

/* The claims that the study states lead the table; the other rows follow. */
typedef struct verdict_rows {
    LIST(verdict_row) rows;
    size_t stated_count;
} verdict_rows;

verdict_rows verdict_rows_of(arena *memory, const findings *found);

void verdicts_write_markdown(arena *memory, const findings *found, FILE *stream);
void verdicts_write_latex(arena *memory, const findings *found, FILE *stream);
void verdicts_write_csv(arena *memory, const findings *found, FILE *stream);
