/* Reachability across one panel of a table on a line: a few words of columns, and all rows. */
#pragma once

#include "kernels/base/isa.h"
#include "kernels/problems/dff/bits.h"

enum { FLIP_PANEL_WORDS = 8, FLIP_PANEL = FLIP_PANEL_WORDS * FLIP_WORD };

/* The arrays of rows have this many more entries, which start as 0. */
enum { FLIP_PANEL_MARGIN = 32 };

typedef struct flip_panel_mask {
    uint64_t words[FLIP_PANEL_WORDS];
} flip_panel_mask;

typedef struct flip_rank_range {
    uint32_t first, end;
} flip_rank_range;

typedef struct flip_panel {
    size_t rows;
    const uint32_t *row_ranks;
    const flip_rank_range *near;  /* for each rank of a row: the ranks of the columns near it */
    const uint16_t *place;        /* for each rank of a column: the panel's ranks below it */
    const flip_panel_mask *below; /* for each place */
    bool near_is_free;
    const uint8_t *entries; /* for each row: whether a path may step into its first cell */
    uint8_t *exits;         /* gets a 1 at each row whose last cell is reached */
} flip_panel;

/* Gives the number of rows crossed; it skips those that no path enters. */
typedef size_t flip_panel_crosser(const flip_panel *panel);
FLIP_SIMD_DECLARE(flip_panel_crosser, flip_panel_cross);
