/* The CSV of `flipbench matrix`, written as the pairs come, with progress on standard error. */
#pragma once

#include "harness/report/matrix/heat_map.h"

typedef struct pair_table {
    FILE *stream;
    string_list a_fields, b_fields; /* the labels, ready for CSV */
    bool with_values;
    heat_map *picture; /* or NULL */
    uint64_t row_count;
    double started_at, shown_at;
    double writing_seconds;
} pair_table;

/* Writes the header. */
pair_table pair_table_start(arena *memory, FILE *stream, string_list a_labels, string_list b_labels,
                            bool with_values);

/* Its context is the table. It stops at an interrupt, or when the stream fails. */
flip_pair_receiver pair_table_receive;
