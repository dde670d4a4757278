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
    GEOMETRY_ROLE,
} column_role;

/* What a column of that name holds, in any letter case and with or without a unit. */
column_role column_role_of(field name);
column_role column_exact_role(field name); /* the whole name must be a known one */
column_list columns_with_role(const sheet *table, column_role role);

/* Whether one of `words` is a word of the name, as in "location-long" and "GPSLatitude". */
bool name_has_word(field name, const char *words);

/* Whether the sample's rows, from that one on, hold whole numbers that go up by one. */
bool column_counts_rows(const sheet *table, size_t column, size_t first_row);

/* A saved row index, as pandas and R write one. */
bool column_is_index(const sheet *table, size_t column);

bool columns_hold(column_list columns, size_t column);

/* Says in the file's account what the column was read as. */
void column_account_for(const sheet *table, size_t column, const char *role);

/* The column as a flag names it. */
const char *column_for_flag(const sheet *table, size_t column);

/* By its name, or its number from 1. */
bool column_find(const sheet *table, const char *name, size_t *column);

/* "column 2" or "column 'Price'" */
const char *column_label(const sheet *table, size_t column);

/* Each column's name, or its number, for a message. */
const char *columns_listed(const sheet *table);

/* Reads a value of --columns. */
bool columns_parse(const sheet *table, const char *wanted, column_list *columns);
