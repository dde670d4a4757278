/* A table may hold several tracks, told apart by columns such as "name". */
#pragma once

#include "harness/input/names.h"
#include "harness/input/points.h"
#include "harness/input/selection.h"
#include "harness/input/tables/sheet.h"

typedef struct track_state {
    field year;        /* of its last row */
    size_t run_length; /* of its last run of rows */
} track_state;

typedef struct track_finder {
    sheet *table;
    selection wanted;
    column_list tested;   /* one for each condition */
    column_list labels;   /* those that tell tracks apart */
    column_list headings; /* labels that stand on the first row of each track alone */
    LIST(field) carried;  /* for each of those, the last label seen */
    size_t suspect; /* a column that seems to be a label but is not taken as one, or NO_COLUMN */
    bool grouped;   /* by --group-by, so nothing is guessed */
    size_t year;    /* a column, or the table's width */
    name_table keys;
    LIST(char) key;
    index_list track_of_key;
    LIST(track_state) states;
    candidate_list tracks;
    index_list track_of_row; /* of each row that meets the conditions */
    size_t rows_read;        /* by tracks_next_row, of those */
    uint32_t track;          /* of the current row */
} track_finder;

/* Reads --select and --group-by, and finds the columns that are named as labels. */
bool tracks_open(sheet *table, column_list coordinates, file_choices *choices,
                 track_finder *finder);

/* Applies --select. Fails, with a list, if that leaves several tracks where one is needed. */
bool tracks_choose(track_finder *finder, file_choices *choices);

/* As sheet_next, but only the rows that were chosen. */
bool tracks_next_row(track_finder *finder);

/* Brings each track's vertices together, and lists the tracks. `tracks` has one for each vertex. */
void tracks_gather(const track_finder *finder, index_list tracks, point_list *points);
