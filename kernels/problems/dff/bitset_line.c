/* The bit-parallel decision on a line. The columns near a row's vertex are a range of ranks, so the
 * row's mask is the difference of two masks "rank below r". Those are tabled for one panel of
 * columns at a time, which keeps memory linear. A decision takes time O(nm / 64). */
#include "kernels/problems/dff/implementations.h"
#include "kernels/problems/dff/panel.h"
#include "kernels/problems/dff/ranks.h"
#include "kernels/problems/dff/selection.h"

#include <string.h>

typedef struct line_decider {
    flip_score_decider base;
    flip_ranks rows, columns;           /* the longer curve runs down the rows */
    flip_rank_range *near, *near_again; /* for each rank of a row, at one bar or two */
    uint16_t *place;                    /* for each rank of a column: the panel's ranks below it */
    flip_panel_mask *below;             /* for each place */
    uint8_t *entries, *exits;           /* of the panel, for each row */
} line_decider;

static double score_of(const line_decider *self, size_t row_rank, size_t column_rank) {
    const double difference = self->rows.values[row_rank] - self->columns.values[column_rank];
    return self->base.table->sign * (difference * difference);
}

/* Near cells are the blocked ones of `dff`, and the free ones of `dfrechet`. */
static void find_near(const line_decider *self, double bar, flip_rank_range *near) {
    const bool classical = self->base.table->sign < 0;
    const double *values = self->columns.values;
    const size_t distinct = self->columns.distinct;
    uint32_t first = 0;
    uint32_t end = 0;
    for (size_t rank = 0; rank < self->rows.distinct; rank++) {
        const double own = self->rows.values[rank];
        while (first < distinct && values[first] < own &&
               (score_of(self, rank, first) >= bar) != classical) {
            first++;
        }
        while (end < distinct &&
               (values[end] < own || (score_of(self, rank, end) >= bar) == classical)) {
            end++;
        }
        near[rank] = (flip_rank_range){first, end};
    }
    self->base.table->result->work.steps += self->rows.distinct + distinct;
}

/* Past the curve's end, its last vertex repeats. */
static uint32_t column_rank(const line_decider *self, size_t column) {
    return self->columns.of_vertex[flip_min_size(column, self->columns.count - 1)];
}

static void table_panel(const line_decider *self, size_t first) {
    uint16_t *place = self->place;
    const size_t distinct = self->columns.distinct;
    memset(place, 0, (distinct + 1) * sizeof(uint16_t));
    for (size_t i = 0; i < FLIP_PANEL; i++) {
        place[column_rank(self, first + i) + 1] = 1;
    }
    uint16_t places = 0;
    for (size_t rank = 1; rank <= distinct; rank++) {
        places = (uint16_t)(places + place[rank]);
        place[rank] = places;
    }
    memset(self->below, 0, (places + 1U) * sizeof(flip_panel_mask));
    for (size_t i = 0; i < FLIP_PANEL; i++) {
        flip_panel_mask *mask = &self->below[place[column_rank(self, first + i) + 1]];
        mask->words[i / FLIP_WORD] |= (uint64_t)1 << (i % FLIP_WORD);
    }
    for (size_t i = 1; i <= places; i++) {
        for (size_t word = 0; word < FLIP_PANEL_WORDS; word++) {
            self->below[i].words[word] |= self->below[i - 1].words[word];
        }
    }
}

/* Says whether any cell of the panel's last column is reached. */
static bool cross_panel(const line_decider *self) {
    const size_t rows = self->rows.count;
    const flip_panel panel = {.rows = rows,
                              .row_ranks = self->rows.of_vertex,
                              .near = self->near,
                              .place = self->place,
                              .below = self->below,
                              .near_is_free = self->base.table->sign < 0,
                              .entries = self->entries,
                              .exits = self->exits};
    memset(self->exits, 0, rows);
    self->base.table->result->work.steps +=
        FLIP_SIMD_PICK(flip_panel_cross)(&panel) * FLIP_PANEL_WORDS;
    return memchr(self->exits, 1, rows) != NULL;
}

/* A path enters the next panel level with its exit, or diagonally. */
static void enter_from_exits(uint8_t *restrict entries, const uint8_t *restrict exits,
                             size_t rows) {
    entries[0] = exits[0];
    for (size_t row = 1; row < rows; row++) {
        entries[row] = exits[row] | exits[row - 1];
    }
}

static bool decide(flip_score_decider *base, double bar) {
    const line_decider *self = (line_decider *)base;
    find_near(self, bar, self->near);
    memset(self->entries, 0, self->rows.count);
    self->entries[0] = 1;
    for (size_t first = 0; first < self->columns.count; first += FLIP_PANEL) {
        table_panel(self, first);
        if (!cross_panel(self)) {
            return false;
        }
        enter_from_exits(self->entries, self->exits, self->rows.count);
    }
    return self->exits[self->rows.count - 1];
}

/* The ranks from one number to the other, whichever is lower. */
static void offer_between(const line_decider *self, size_t rank, size_t one, size_t other,
                          flip_sample *sample) {
    const size_t first = flip_min_size(one, other);
    const size_t count = flip_max_size(one, other) - first;
    while (sample->skip < count) {
        flip_sample_take(sample, (flip_keyed){.key = score_of(self, rank, first + sample->skip)});
    }
    sample->skip -= count;
}

/* The two ranges of a row are nested, and the scores in question lie in just one of them. */
static void offer(flip_score_decider *base, double low, double high, flip_sample *sample) {
    const line_decider *self = (line_decider *)base;
    find_near(self, low, self->near);
    find_near(self, high, self->near_again);
    for (size_t rank = 0; rank < self->rows.distinct; rank++) {
        offer_between(self, rank, self->near[rank].first, self->near_again[rank].first, sample);
        offer_between(self, rank, self->near[rank].end, self->near_again[rank].end, sample);
    }
}

double flip_discrete_bitset_line(const flip_table *table) {
    flip_pool *pool = table->pool;
    const bool red_is_longer = table->red.count >= table->blue.count;
    line_decider self = {.base = {table, decide, offer}};
    self.rows = flip_ranks_find(pool, red_is_longer ? table->red : table->blue);
    self.columns = flip_ranks_find(pool, red_is_longer ? table->blue : table->red);
    self.near = FLIP_TAKE(pool, flip_rank_range, self.rows.distinct);
    self.near_again = FLIP_TAKE(pool, flip_rank_range, self.rows.distinct);
    self.place = FLIP_TAKE(pool, uint16_t, self.columns.distinct + 1);
    self.below = FLIP_TAKE(pool, flip_panel_mask, FLIP_PANEL + 1);
    self.entries = FLIP_TAKE_ZEROS(pool, uint8_t, self.rows.count + FLIP_PANEL_MARGIN);
    self.exits = FLIP_TAKE_ZEROS(pool, uint8_t, self.rows.count + FLIP_PANEL_MARGIN);
    return pool->failed ? 0 : flip_select_score(&self.base);
}
