/* A curve or a ring as read from a file, before any projection. */
#pragma once

#include "harness/input/choices.h"
#include "harness/input/source.h"

/* What a file says of its coordinates. */
typedef struct reference_system {
    bool geographic; /* longitude, then latitude */
    long code;       /* of a projected system, or 0 */
} reference_system;

typedef struct point_list {
    number_list coordinates;
    size_t dimension;
    index_list lines; /* one for each vertex; 0 if unknown */
    reference_system system;
    bool is_ring; /* of a polygon geometry, whose direction means nothing */
} point_list;

/* The chosen columns of the chosen track. `dimension` is the one needed, or 0. With `named_only`,
 * for a network, it refuses a table whose columns are not named as coordinates. */
bool points_from_table(const source *file, file_choices *choices, size_t dimension, bool named_only,
                       point_list *points);
