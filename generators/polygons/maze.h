/* A random spanning tree of a grid, and the polygon round it. */
#pragma once

#include "generators/polygons/layout.h"

/* Room r is at column r % columns and row r / columns, and room 0 is the root. */
typedef struct maze {
    size_t count, columns;
    uint32_t *parents;
    uint32_t *order; /* parents first */
    uint8_t *doors;  /* bits for east, north, west and south */
    double *reaches; /* half of each room's side; the caller's to fill */
} maze;

/* Digs depth first, which makes long, winding ways. There are at least two rooms.
 * On failure the pool's `failed` is set. */
maze maze_dig(generator_request *request, generated *out, size_t count);

/* Rooms are `pitch` apart, and doors reach `door` to each side. A door as wide as its room repeats
 * a corner if `repeats` is set. Paths run through the rooms' centres. */
typedef struct maze_style {
    double pitch, door;
    bool repeats;
} maze_style;

polygon_layout maze_lay_out(const maze *plan, maze_style style, polygon_cast cast, generated *out);
