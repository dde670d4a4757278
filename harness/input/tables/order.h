/* The order of a table's rows: checked against its columns of times and numbers, or set by
 * --order-by. */
#pragma once

#include "harness/input/points.h"
#include "harness/input/tables/sheet.h"

typedef struct order_column {
    size_t column;
    bool numeric;
    bool has_date, has_time; /* if it is not numeric */
    number_list keys[2];     /* one for each vertex, as in `moment`; numbers have only the first */
} order_column;

typedef struct row_order {
    LIST(order_column) columns;
    bool asked;
} row_order;

bool order_open(const sheet *table, column_list coordinates, choice *flag, row_order *order);

/* Call it for each row that becomes a vertex. */
bool order_add_row(row_order *order, sheet *table);

/* `tracks` has each vertex's track. Sorts both, if that was asked for. */
bool order_apply(const row_order *order, const sheet *table, point_list *points, index_list tracks);

/* Warns of the first column that the rows contradict. */
void order_check(const row_order *order, const sheet *table, const point_list *points,
                 index_list tracks);
