/* A curve or a ring as read from a file, before any projection. */
#pragma once

#include "harness/input/account.h"
#include "harness/input/choices.h"
#include "harness/input/source.h"

#include <math.h>

/* What a file says of its coordinates. */
typedef struct reference_system {
    bool geographic;        /* longitude, then latitude */
    long code;              /* an SRID, or 0 */
    const char *definition; /* for PROJ, in place of a code; or NULL */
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
    bool guessed;     /* nothing says that the axes are coordinates */
    size_t bare_line; /* of a table's first row, if nothing says that it is no header; else 0 */
    bool is_ring;     /* of a polygon geometry, whose direction means nothing */
} point_list;

/* Vertex i becomes the one that was at order[i]. */
void points_reorder(arena *memory, point_list *points, const uint32_t *order);

static inline double points_distance(const point_list *points, size_t a, size_t b) {
    double square = 0;
    for (size_t i = 0; i < points->dimension; i++) {
        const double *axis = points->coordinates.items + i;
        const double gap = axis[a * points->dimension] - axis[b * points->dimension];
        square += gap * gap;
    }
    return sqrt(square);
}

/* Seconds since 1970 in the years 1995 to 2039, or as many milli-, micro- or nanoseconds. */
bool looks_like_unix_time(double number);

/* What receivers and loggers write for a longitude and latitude that they do not have. */
static inline bool is_placeholder(double x, double y) {
    return (x == 181 && y == 91) || (x == y && (x == 0 || x == -999 || x == -9999));
}
