#include "kernels/problems/dff/bits.h"

/* A narrow front earns tiles by each band and word that it leaves behind, and can save few. */
enum { TILES_PER_ADVANCE = 2, MOST_SAVED_TILES = 10 };

flip_tiles flip_tiles_open(const flip_table *table) {
    const flip_curve blue = table->blue;
    const size_t words = flip_boxes_count(blue.count, FLIP_WORD_LEVEL);
    double *arranged = FLIP_TAKE(table->pool, double, (words * FLIP_WORD * blue.dimension));
    for (size_t column = 0; arranged && column < words * FLIP_WORD; column++) {
        const double *from =
            blue.coordinates + flip_min_size(column, blue.count - 1) * blue.dimension;
        double *to = arranged + (column - column % FLIP_WORD) * blue.dimension + column % FLIP_WORD;
        for (size_t axis = 0; axis < blue.dimension; axis++) {
            to[axis * FLIP_WORD] = from[axis];
        }
    }
    return (flip_tiles){.table = table,
                        .bands = flip_boxes_count(table->red.count, FLIP_WORD_LEVEL),
                        .words = words,
                        .blue = arranged};
}

uint64_t flip_tile_reach(const flip_tiles *tiles, size_t band, size_t word, double bar,
                         flip_tile_entry entry, uint64_t rows[FLIP_WORD]) {
    FLIP_SIMD_PICK(flip_tile_mask)(tiles, band, word, bar, rows);
    const uint64_t carries = entry.left | entry.left << 1U | entry.corner;
    const size_t height = flip_tiles_height(tiles, band);
    uint64_t reached = entry.above;
    uint64_t right = 0;
    for (size_t row = 0; row < height; row++) {
        reached = flip_reach_word(reached, rows[row], (carries >> row) & 1U);
        rows[row] = reached;
        right |= (reached >> (FLIP_WORD - 1U)) << row;
    }
    return right;
}

typedef enum tile_kind { MIXED, ALL_FREE, ALL_BLOCKED } tile_kind;

static tile_kind kind_by_boxes(const flip_tiles *tiles, size_t band, size_t word, double bar) {
    if (!tiles->red_boxes) {
        return MIXED;
    }
    const flip_box_bounds squares = flip_boxes_bound(
        flip_boxes_at(tiles->red_boxes, FLIP_WORD_LEVEL, band),
        flip_boxes_at(tiles->blue_boxes, FLIP_WORD_LEVEL, word), tiles->table->red.dimension);
    const bool nearest_is_free = tiles->table->sign * squares.nearest >= bar;
    const bool farthest_is_free = tiles->table->sign * squares.farthest >= bar;
    return nearest_is_free != farthest_is_free ? MIXED : nearest_is_free ? ALL_FREE : ALL_BLOCKED;
}

/* Gives the tile's last column, and writes its last row. */
static uint64_t cross_tile(const flip_tiles *tiles, size_t band, size_t word, double bar,
                           flip_tile_entry entry, uint64_t *last_row) {
    const bool entered = entry.above || entry.left || entry.corner;
    const tile_kind kind = entered ? kind_by_boxes(tiles, band, word, bar) : ALL_BLOCKED;
    const size_t height = flip_tiles_height(tiles, band);
    if (kind == ALL_BLOCKED) {
        *last_row = 0;
        return 0;
    }
    if (kind == ALL_FREE) {
        *last_row = flip_reach_word(entry.above, UINT64_MAX, entry.left || entry.corner);
        return flip_reach_word(entry.left, UINT64_MAX >> (FLIP_WORD - height),
                               entry.above || entry.corner);
    }
    uint64_t rows[FLIP_WORD];
    const uint64_t right = flip_tile_reach(tiles, band, word, bar, entry, rows);
    *last_row = rows[height - 1];
    return right;
}

bool flip_tiles_cross_band(const flip_tiles *tiles, size_t band, size_t words, double bar,
                           uint64_t *reached, flip_tile_entry *entries) {
    flip_tile_entry entry = {.corner = band == 0};
    uint64_t any = 0;
    for (size_t word = 0; word < words; word++) {
        entry.above = reached[word];
        if (entries) {
            entries[word] = entry;
        }
        entry.left = cross_tile(tiles, band, word, bar, entry, &reached[word]);
        entry.corner = entry.above >> (FLIP_WORD - 1U);
        any |= reached[word];
    }
    tiles->table->result->work.steps += words;
    return any != 0;
}

flip_front_fate flip_follow_front(const flip_table *table, double bar) {
    const flip_tiles tiles = flip_tiles_open(table);
    uint64_t *reached = FLIP_TAKE_ZEROS(table->pool, uint64_t, tiles.words);
    if (table->pool->failed) {
        return FLIP_FRONT_WIDENS;
    }
    size_t first = 0; /* the reached words lie from here to `end` */
    size_t end = 0;
    size_t saved = MOST_SAVED_TILES;
    for (size_t band = 0; band < tiles.bands; band++) {
        flip_tile_entry entry = {.corner = band == 0};
        size_t word = first;
        for (; word < tiles.words && (word < end || entry.left || entry.corner); word++) {
            if (saved-- == 0) {
                return FLIP_FRONT_WIDENS;
            }
            entry.above = reached[word];
            entry.left = cross_tile(&tiles, band, word, bar, entry, &reached[word]);
            entry.corner = entry.above >> (FLIP_WORD - 1U);
        }
        for (end = word; first < end && !reached[first]; first++) {
            saved += TILES_PER_ADVANCE;
        }
        if (first == end) {
            return FLIP_FRONT_DIES;
        }
        while (!reached[end - 1]) {
            end--;
        }
        saved = flip_min_size(saved + TILES_PER_ADVANCE, MOST_SAVED_TILES);
    }
    return reached[tiles.words - 1] >> (FLIP_WORD - 1U) ? FLIP_FRONT_ARRIVES : FLIP_FRONT_DIES;
}
