/* Building a witness row by row. Set agent_count, dimension and hops, then add rows.
 * flip_witness_find frees the rows if a problem's function fails. */
#pragma once

#include <flip.h>

/* Each array has an entry (or `dimension` entries) for each agent. One that the problem does not
 * use is NULL in every row. */
typedef struct flip_witness_row {
    const double *coordinates;
    const uint32_t *vertices;
    const double *progress;
    double separation;
} flip_witness_row;

flip_status flip_witness_add(flip_witness *witness, flip_witness_row row);
