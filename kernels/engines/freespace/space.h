/* The free-space engine. A diagram has a column for each edge of Red and a row for each edge of
 * Blue. Its metric is a part, which describes cells; a sweeper carries reach across a tile of
 * them. Deciding and tracing a path are built on these two alone. */
#pragma once

#include "kernels/base/pool.h"
#include "kernels/engines/freespace/cell.h"

/* Lengths are those of a frame, where the extent is about 1. This much is far above the rounding
 * error of a span, and far below the tolerance. */
#define FLIP_SLACK 0x1p-43

/* The columns from `first` up to `end` of one row. */
typedef struct flip_row_part {
    size_t row, first, end;
    double threshold;
    bool follows; /* the array still holds the same part of the row below, at this threshold */
} flip_row_part;

/* A metric has this as its first member. */
typedef struct flip_space {
    size_t columns, rows; /* at least 1 each */
    bool classical;       /* then the shadows are not read */
    /* Fills cells[0] up to cells[end - first]. Rows mostly come in rising order, each in one call,
     * so a metric may prepare a row at a time and keep the last. */
    void (*describe)(struct flip_space *space, flip_row_part part, flip_cell *cells);
} flip_space;

/* The cells from (column, row) up to, but without, (column_end, row_end). */
typedef struct flip_tile {
    size_t column, row, column_end, row_end;
} flip_tile;

/* The reach on a staircase through the diagram: a wall for each row, a floor for each column. */
typedef struct flip_front {
    flip_reach *walls, *floors;
} flip_front;

/* On failure pool->failed is set. */
flip_front flip_front_make(flip_pool *pool, const flip_space *space);

typedef struct flip_sweeper flip_sweeper;

/* Moves the front from the tile's left and bottom to its right and top. */
typedef void flip_advance(flip_sweeper *sweeper, flip_tile tile, double threshold, flip_work *work);

/* A way to sweep has this as its first member. */
struct flip_sweeper {
    flip_space *space;
    flip_front front;
    flip_advance *advance;
};

typedef struct flip_row_sweeper {
    flip_sweeper sweeper;
    flip_cell *cells; /* one for each column */
} flip_row_sweeper;

/* The plain sweeper: row after row, in linear memory. Tiles that share no row and no column may
 * advance at once, if the metric allows it. On failure pool->failed is set. */
flip_row_sweeper flip_row_sweeper_make(flip_pool *pool, flip_space *space);

/* Sets the front to a path that starts at the tile's first corner. False if that corner or the
 * last is not free. */
bool flip_sweeper_start(flip_sweeper *sweeper, flip_tile tile, double threshold);

/* Is there a monotone path from corner to corner? Counts one decision. */
bool flip_sweeper_decide(flip_sweeper *sweeper, double threshold, flip_work *work);
bool flip_sweeper_decide_in(flip_sweeper *sweeper, flip_tile tile, double threshold,
                            flip_work *work);

/* Gives `end` if there is none. */
static inline size_t flip_first_reached(const flip_reach *sides, size_t first, size_t end) {
    while (first < end && !flip_is_reached(sides[first])) {
        first++;
    }
    return first;
}

static inline bool flip_any_reached(const flip_reach *sides, size_t first, size_t end) {
    return flip_first_reached(sides, first, end) < end;
}

static inline void flip_reach_fill(flip_reach *sides, size_t first, size_t end, flip_reach reach) {
    for (size_t i = first; i < end; i++) {
        sides[i] = reach;
    }
}

/* Is anything reached on the tile's left or bottom? */
static inline bool flip_front_enters(flip_front front, flip_tile tile) {
    return flip_any_reached(front.floors, tile.column, tile.column_end) ||
           flip_any_reached(front.walls, tile.row, tile.row_end);
}

static inline uint64_t flip_tile_area(flip_tile tile) {
    return (uint64_t)(tile.column_end - tile.column) * (tile.row_end - tile.row);
}

/* The threshold made easier to meet by `amount`. */
static inline double flip_eased(const flip_space *space, double threshold, double amount) {
    return space->classical ? threshold + amount : threshold - amount;
}

static inline flip_tile flip_whole_tile(const flip_space *space) {
    return (flip_tile){.column_end = space->columns, .row_end = space->rows};
}

static inline flip_cell flip_cell_at(flip_space *space, size_t column, size_t row,
                                     double threshold) {
    flip_cell cell;
    space->describe(space, (flip_row_part){row, column, column + 1, threshold, false}, &cell);
    return cell;
}
