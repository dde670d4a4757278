/* A curve or a ring as read from a file, before any projection. */
#pragma once

#include "harness/input/account.h"
#include "harness/input/choices.h"
#include "harness/input/source.h"

/* What a file says of its coordinates. */
typedef struct reference_system {
    bool geographic; /* longitude, then latitude */
    long code;       /* of a projected system, or 0 */
} reference_system;

typedef struct track_span {
    const char *label; /* NULL if it has none */
    size_t count;      /* of its vertices, which follow those of the track before */
} track_span;

typedef struct point_list {
    number_list coordinates;
    size_t dimension;
    index_list lines;        /* one for each vertex; 0 if unknown */
    LIST(track_span) tracks; /* one, unless the file is read as a collection */
    reference_system system;
    bool is_ring; /* of a polygon geometry, whose direction means nothing */
} point_list;

/* The chosen columns of the chosen track. `dimension` is the one needed, or 0. With `named_only`,
 * for a network, it refuses a table whose columns are not named as coordinates. */
bool points_from_table(const source *file, file_choices *choices, size_t dimension, bool named_only,
                       point_list *points);

/* Vertex i becomes the one that was at order[i]. */
void points_reorder(arena *memory, point_list *points, const uint32_t *order);
