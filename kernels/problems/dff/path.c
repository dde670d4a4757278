/* Walks back from the last cell through reached cells. Their bits are not kept: a forward pass
 * saves the row above each of up to FAN_OUT stretches of bands, and the stretches are then solved
 * in the same way from the last to the first. Boxes settle most tiles without their distances.
 * With L = log(n / 64) / log(FAN_OUT), time is O(L nm) and memory O(n + L m). */
#include "kernels/problems/dff/path.h"

#include "kernels/problems/dff/bits.h"

#include <string.h>

enum { FAN_OUT = 256 };

typedef struct tracer {
    flip_tiles tiles;
    double bar;
    flip_tile_entry *entries; /* of the band being walked */
    flip_hop *head;           /* the earliest hop so far; the path grows downward in memory */
    bool stuck;               /* the last cell is not reached */
} tracer;

/* The row and the column count from 1, so that 0 is the line just before the tile. */
static bool is_reached(flip_tile_entry entry, const uint64_t *rows, size_t row, size_t column) {
    if (column == 0) {
        return row == 0 ? entry.corner : (entry.left >> (row - 1)) & 1U;
    }
    return ((row == 0 ? entry.above : rows[row - 1]) >> (column - 1)) & 1U;
}

/* Of the reached cells that lead to the head, the one that scores best; the diagonal wins ties. */
static flip_hop step_back(const tracer *trace, flip_tile_entry entry, const uint64_t *rows) {
    static const flip_hop moves[] = {{1, 1}, {1, 0}, {0, 1}};
    const flip_hop from = *trace->head;
    flip_hop best = from;
    double best_score = 0;
    bool found = false;
    for (size_t i = 0; i < FLIP_COUNT(moves); i++) {
        if (is_reached(entry, rows, from.row % FLIP_WORD + 1 - moves[i].row,
                       from.column % FLIP_WORD + 1 - moves[i].column)) {
            const flip_hop to = {from.row - moves[i].row, from.column - moves[i].column};
            const double score = flip_table_score(trace->tiles.table, to.row, to.column);
            if (!found || score > best_score) {
                best = to;
                best_score = score;
                found = true;
            }
        }
    }
    return best;
}

static bool is_within(const tracer *trace, size_t band) {
    const flip_hop head = *trace->head;
    return !trace->stuck && (head.row || head.column) && head.row / FLIP_WORD == band;
}

static size_t words_in_use(const tracer *trace) {
    return trace->head->column / FLIP_WORD + 1;
}

static void walk_band(tracer *trace, size_t band, uint64_t *above) {
    flip_tiles_cross_band(&trace->tiles, band, words_in_use(trace), trace->bar, above,
                          trace->entries);
    while (is_within(trace, band)) {
        const size_t word = trace->head->column / FLIP_WORD;
        const flip_tile_entry entry = trace->entries[word];
        uint64_t rows[FLIP_WORD];
        flip_tile_reach(&trace->tiles, band, word, trace->bar, entry, rows);
        trace->stuck = !is_reached(entry, rows, trace->head->row % FLIP_WORD + 1,
                                   trace->head->column % FLIP_WORD + 1);
        while (is_within(trace, band) && trace->head->column / FLIP_WORD == word) {
            trace->head[-1] = step_back(trace, entry, rows);
            trace->head--;
        }
    }
}

/* Takes the reached cells of the row above the first band, and spoils them. */
static void walk_bands(tracer *trace, size_t first, size_t end, uint64_t *above) {
    if (end - first == 1) {
        walk_band(trace, first, above);
        return;
    }
    flip_pool *pool = trace->tiles.table->pool;
    const size_t length = (end - first + FAN_OUT - 1) / FAN_OUT;
    const size_t stretches = (end - first + length - 1) / length;
    const size_t words = words_in_use(trace);
    uint64_t *saved = FLIP_TAKE(pool, uint64_t, (stretches * words));
    for (size_t i = 0; saved && i < stretches; i++) {
        memcpy(saved + i * words, above, words * sizeof(uint64_t));
        for (size_t k = 0; i + 1 < stretches && k < length; k++) {
            flip_tiles_cross_band(&trace->tiles, first + i * length + k, words, trace->bar, above,
                                  NULL);
        }
    }
    for (size_t i = stretches; i-- > 0 && !pool->failed && !trace->stuck;) {
        const size_t start = first + i * length;
        walk_bands(trace, start, flip_min_size(start + length, end), saved + i * words);
    }
    flip_pool_return(pool, saved);
}

flip_hops flip_table_path(const flip_table *table, double bar) {
    const flip_boxes red_boxes = flip_boxes_build(table->pool, table->red, FLIP_WORD_LEVEL, false);
    const flip_boxes blue_boxes =
        flip_boxes_build(table->pool, table->blue, FLIP_WORD_LEVEL, false);
    tracer trace = {.tiles = flip_tiles_open(table), .bar = bar};
    trace.tiles.red_boxes = &red_boxes;
    trace.tiles.blue_boxes = &blue_boxes;
    trace.entries = FLIP_TAKE(table->pool, flip_tile_entry, trace.tiles.words);
    uint64_t *above = FLIP_TAKE_ZEROS(table->pool, uint64_t, trace.tiles.words);
    const size_t longest = table->red.count + table->blue.count - 1;
    flip_hop *hops = FLIP_TAKE(table->pool, flip_hop, longest);
    if (table->pool->failed || flip_table_score(table, 0, 0) < bar) {
        return (flip_hops){0};
    }
    trace.head = hops + longest - 1;
    *trace.head = (flip_hop){table->red.count - 1, table->blue.count - 1};
    walk_bands(&trace, 0, trace.tiles.bands, above);
    const bool found = !trace.stuck && !table->pool->failed;
    return (flip_hops){trace.head, found ? (size_t)(hops + longest - trace.head) : 0};
}
