/* The verdict table: a row for each claim, and for each fitted series that has none. */
#pragma once

#include "harness/analysis/findings.h"

typedef struct verdict_row {
    const lineup *among;
    const series_finding *member;
    const judged_claim *judged; /* or NULL */
    bool opens_group;           /* the first of its lineup, in its section */
} verdict_row;

typedef struct verdict_section {
    const char *heading; /* the study's, or "" */
    LIST(verdict_row) rows;
    size_t counts[CLAIM_REFUTED + 1];
} verdict_section;

/* The claims that the study states under each of its headings, then those without a heading, then
 * all other rows. */
typedef struct verdict_table {
    LIST(verdict_section) headlines;
    verdict_section stated, others;
} verdict_table;

verdict_table verdict_table_of(arena *memory, const findings *found);

/* The harness's reason for the verdict, then what the study says of the row. */
const char *word_headline_notes(arena *memory, verdict_row row);

void verdicts_write_markdown(arena *memory, const findings *found, FILE *stream);
void verdicts_write_latex(arena *memory, const findings *found, FILE *stream);
void verdicts_write_csv(arena *memory, const findings *found, FILE *stream);
