/* A table of text, printed in aligned columns for a terminal. */
#pragma once

#include "harness/base/arena.h"

#include <stdio.h>

/* The first row is the heading. */
typedef struct text_table {
    const char *alignments; /* 'l' or 'r' for each column */
    string_list cells;      /* row after row */
} text_table;

#define TABLE_ROW(memory, table, ...)                                                              \
    table_add_row(memory, table, (const char *const[]){__VA_ARGS__})

/* Takes one cell for each column; NULL is an empty one. */
void table_add_row(arena *memory, text_table *table, const char *const *cells);
void table_print(arena *memory, const text_table *table, FILE *stream);
