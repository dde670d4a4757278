/* Reachability as bits, in any dimension: the table in tiles of 64 rows by one word of columns. */
#pragma once

#include "kernels/base/isa.h"
#include "kernels/geometry/boxes.h"
#include "kernels/problems/dff/table.h"

enum { FLIP_WORD_LEVEL = 6, FLIP_WORD = 1 << FLIP_WORD_LEVEL };

/* The reached cells of one word of a row. `carry` is 1 if the cell before the word is reached, in
 * this row or the one above. Adding the seeds sends a carry along each run of free cells.
 * The macros serve vectors of words too. */
#define FLIP_REACH_SEEDS(above, free_cells, carry)                                                 \
    (((above) | (above) << 1U | (carry)) & (free_cells))
#define FLIP_REACH_WORD(above, free_cells, carry)                                                  \
    (((free_cells) & ~((free_cells) + FLIP_REACH_SEEDS(above, free_cells, carry))) |               \
     FLIP_REACH_SEEDS(above, free_cells, carry))

FLIP_INLINE uint64_t flip_reach_word(uint64_t above, uint64_t free_cells, uint64_t carry) {
    return FLIP_REACH_WORD(above, free_cells, carry);
}

/* A band is a row of tiles. */
typedef struct flip_tiles {
    const flip_table *table;
    size_t bands, words;
    const double *blue; /* word after word, and axis after axis in each; the last vertex repeats */
    const flip_boxes *red_boxes, *blue_boxes; /* if given, they settle whole tiles */
} flip_tiles;

/* The reached cells next to a tile: bit i is column i of `above`, and row i of `left`. */
typedef struct flip_tile_entry {
    uint64_t above, left;
    bool corner;
} flip_tile_entry;

/* On failure the table's pool->failed is set. */
flip_tiles flip_tiles_open(const flip_table *table);

static inline size_t flip_tiles_height(const flip_tiles *tiles, size_t band) {
    return flip_min_size(FLIP_WORD, tiles->table->red.count - band * FLIP_WORD);
}

/* Writes the free cells of each of a tile's rows. */
typedef void flip_tile_masker(const flip_tiles *tiles, size_t band, size_t word, double bar,
                              uint64_t rows[FLIP_WORD]);
FLIP_SIMD_DECLARE(flip_tile_masker, flip_tile_mask);

/* Writes the reached cells of each of a tile's rows, and gives those of its last column. */
uint64_t flip_tile_reach(const flip_tiles *tiles, size_t band, size_t word, double bar,
                         flip_tile_entry entry, uint64_t rows[FLIP_WORD]);

/* Turns the first `words` of the row above a band into its last row's, and says whether any cell
 * of that is reached. Keeps each tile's entry if given a place for them. */
bool flip_tiles_cross_band(const flip_tiles *tiles, size_t band, size_t words, double bar,
                           uint64_t *reached, flip_tile_entry *entries);

typedef enum flip_front_fate {
    FLIP_FRONT_DIES,
    FLIP_FRONT_ARRIVES,
    FLIP_FRONT_WIDENS
} flip_front_fate;

/* Decides at `bar` in time O(n + m), or gives up once the reached cells spread over more than a few
 * tiles a band. Also gives up if the table's pool fails. */
flip_front_fate flip_follow_front(const flip_table *table, double bar);
