/* dff and dfrechet `bitset`: the bit-parallel decision (bits.h), with distance selection for the
 * value. Tiles that no path enters are skipped. A decision takes time O(nm), and memory n + m. On a
 * line, bitset_line.c needs no distances. Source: ours. */
#include "kernels/problems/dff/bits.h"
#include "kernels/problems/dff/implementations.h"
#include "kernels/problems/dff/selection.h"

#include <string.h>

typedef struct tile_decider {
    flip_score_decider base;
    flip_tiles tiles;
    uint64_t *reached;
} tile_decider;

static bool decide(flip_score_decider *base, double bar) {
    const tile_decider *self = (tile_decider *)base;
    const flip_tiles *tiles = &self->tiles;
    memset(self->reached, 0, tiles->words * sizeof(uint64_t));
    for (size_t band = 0; band < tiles->bands; band++) {
        if (!flip_tiles_cross_band(tiles, band, tiles->words, bar, self->reached, NULL)) {
            return false;
        }
    }
    return self->reached[tiles->words - 1] >> (FLIP_WORD - 1U);
}

static void offer_word(const flip_table *table, size_t row, size_t word, uint64_t cells,
                       flip_sample *sample) {
    const size_t count = cells ? (size_t)__builtin_popcountll(cells) : 0;
    for (size_t passed = 0; sample->skip < count;) {
        for (; passed < sample->skip; passed++) {
            cells &= cells - 1;
        }
        const size_t column = word * FLIP_WORD + (size_t)__builtin_ctzll(cells);
        const double score =
            flip_table_score(table, row, flip_min_size(column, table->blue.count - 1));
        flip_sample_take(sample, (flip_keyed){.key = score});
    }
    sample->skip -= count;
}

static void offer(flip_score_decider *base, double low, double high, flip_sample *sample) {
    const flip_tiles *tiles = &((tile_decider *)base)->tiles;
    flip_tile_masker *mask = FLIP_SIMD_PICK(flip_tile_mask);
    for (size_t band = 0; band < tiles->bands; band++) {
        for (size_t word = 0; word < tiles->words; word++) {
            uint64_t from_low[FLIP_WORD];
            uint64_t from_high[FLIP_WORD];
            mask(tiles, band, word, low, from_low);
            mask(tiles, band, word, high, from_high);
            for (size_t row = 0; row < flip_tiles_height(tiles, band); row++) {
                offer_word(tiles->table, band * FLIP_WORD + row, word,
                           from_low[row] & ~from_high[row], sample);
            }
        }
    }
}

double flip_discrete_bitset(const flip_table *table) {
    if (table->red.dimension == 1) {
        return flip_discrete_bitset_line(table);
    }
    tile_decider decider = {.base = {table, decide, offer}, .tiles = flip_tiles_open(table)};
    decider.reached = FLIP_TAKE(table->pool, uint64_t, decider.tiles.words);
    return table->pool->failed ? 0 : flip_select_score(&decider.base);
}
