/* Which columns of a table to read. */
#pragma once

#include "harness/input/tables/sheet.h"

typedef enum column_role {
    NO_ROLE,
    X_ROLE,
    Y_ROLE,
    Z_ROLE,
    LONGITUDE_ROLE,
    LATITUDE_ROLE,
    FROM_ROLE,
    TO_ROLE,
    LENGTH_ROLE,
    LABEL_ROLE, /* of a track or a vertex */
    TIME_ROLE,
} column_role;

/* What a column of that name holds, in any letter case and with or without a unit. */
column_role column_role_of(field name);
column_list columns_with_role(const sheet *table, column_role role);

/* By its name, or its number from 1. */
bool column_find(const sheet *table, const char *name, size_t *column);

/* "column 2" or "column 'Price'" */
const char *column_label(const sheet *table, size_t column);

/* Each column's name, or its number, for a message. */
const char *columns_listed(const sheet *table);

/* Reads a value of --columns. */
bool columns_parse(const sheet *table, const char *wanted, column_list *columns);

/* Those that `wanted` names, if it is not NULL; else longitude and latitude, or x, y and z, or the
 * numeric ones. `geographic` says that they are longitude and latitude, which then come in that
 * order. `dimension` is the number needed, or 0. */
bool columns_of_points(const sheet *table, const char *wanted, size_t dimension,
                       column_list *columns, bool *geographic);
