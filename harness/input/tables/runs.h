/* A column, whatever its name, may tell tracks apart. It shows by jumps: the curve steps much
 * further where the column changes than where it does not. */
#pragma once

#include "harness/input/points.h"
#include "harness/input/tables/sheet.h"

typedef struct step_sums {
    double lengths, squares;
} step_sums;

typedef struct run_column {
    size_t column;
    name_table values;
    index_list last_vertex; /* of each value */
    field cell;             /* the last one that was not empty */
    uint32_t value;         /* its number */
    number_list changes;    /* the lengths of the steps where it changes */
    step_sums staying,
        returning; /* to a value from the row above, and from its last row further up */
} run_column;

typedef LIST(run_column) run_check;

/* Watches the blocks, and the columns that are not `passed_over`. */
run_check runs_open(const sheet *table, column_list passed_over);

/* The current row is the last of the points. `tracks` has each vertex's known track. */
void runs_add_row(run_check *check, const sheet *table, const point_list *points,
                  index_list tracks);

/* The column with the most jumps, or NULL. */
const run_column *runs_best(const run_check *check, size_t rows);
