/* The bit-parallel decision on a line. The columns near a row's vertex are a range of ranks, so the
 * row's mask is the difference of two masks "rank below r". Those are tabled for one panel of
 * columns at a time, which keeps memory linear. A decision takes time O(nm / 64). */
#include "kernels/discrete/bits.h"
#include "kernels/discrete/kernels.h"
#include "kernels/discrete/ranks.h"
#include "kernels/discrete/selection.h"

#include <string.h>

enum { PANEL_WORDS = 8, PANEL = PANEL_WORDS * FLIP_WORD };

typedef struct panel_mask {
    uint64_t words[PANEL_WORDS];
} panel_mask;

typedef struct rank_range {
    uint32_t first, end;
} rank_range;

typedef struct line_decider {
    flip_decider base;
    const flip_table *table;
    flip_ranks rows, columns;      /* the longer curve runs down the rows */
    rank_range *near, *near_again; /* for each rank of a row, at one bar or two */
    uint16_t *place;               /* for each rank of a column: the panel's ranks below it */
    panel_mask *below;             /* for each place */
    uint8_t *reached;              /* for each row, in the last column of the last panel */
} line_decider;

static double score_of(const line_decider *self, size_t row_rank, size_t column_rank) {
    const double difference = self->rows.values[row_rank] - self->columns.values[column_rank];
    return self->table->sign * (difference * difference);
}

/* Near cells are the blocked ones of `dff`, and the free ones of `dfrechet`. */
static void find_near(const line_decider *self, double bar, rank_range *near) {
    const bool classical = self->table->sign < 0;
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
        near[rank] = (rank_range){first, end};
    }
    self->table->result->work.steps += self->rows.distinct + distinct;
}

/* Past the curve's end, its last vertex repeats. */
static uint32_t column_rank(const line_decider *self, size_t column) {
    return self->columns.of_vertex[flip_min_size(column, self->columns.count - 1)];
}

static void table_panel(const line_decider *self, size_t first) {
    uint16_t *place = self->place;
    const size_t distinct = self->columns.distinct;
    memset(place, 0, (distinct + 1) * sizeof(uint16_t));
    for (size_t i = 0; i < PANEL; i++) {
        place[column_rank(self, first + i) + 1] = 1;
    }
    uint16_t places = 0;
    for (size_t rank = 1; rank <= distinct; rank++) {
        places = (uint16_t)(places + place[rank]);
        place[rank] = places;
    }
    memset(self->below, 0, (places + 1U) * sizeof(panel_mask));
    for (size_t i = 0; i < PANEL; i++) {
        panel_mask *mask = &self->below[place[column_rank(self, first + i) + 1]];
        mask->words[i / FLIP_WORD] |= (uint64_t)1 << (i % FLIP_WORD);
    }
    for (size_t i = 1; i <= places; i++) {
        for (size_t word = 0; word < PANEL_WORDS; word++) {
            self->below[i].words[word] |= self->below[i - 1].words[word];
        }
    }
}

/* Says whether any cell of the panel's last column is reached. */
static bool cross_panel(const line_decider *decider, bool is_first) {
    const line_decider self = *decider; /* so that stores cannot alias it */
    const uint64_t invert = self.table->sign < 0 ? 0 : UINT64_MAX;
    uint64_t words[PANEL_WORDS] = {0};
    uint64_t diagonal = is_first;
    uint64_t alive = 0;
    uint64_t leaves = 0;
    uint64_t crossed = 0;
    for (size_t row = 0; row < self.rows.count; row++) {
        uint64_t carry = diagonal | self.reached[row];
        diagonal = self.reached[row];
        if (!(alive | carry)) {
            continue;
        }
        const rank_range near = self.near[self.rows.of_vertex[row]];
        const uint64_t *before = self.below[self.place[near.first]].words;
        const uint64_t *through = self.below[self.place[near.end]].words;
        alive = 0;
#pragma GCC unroll 8
        for (size_t word = 0; word < PANEL_WORDS; word++) {
            const uint64_t above = words[word];
            words[word] = flip_reach_word(above, before[word] ^ through[word] ^ invert, carry);
            carry = (above | words[word]) >> (FLIP_WORD - 1U);
            alive |= words[word];
        }
        self.reached[row] = (uint8_t)(words[PANEL_WORDS - 1] >> (FLIP_WORD - 1U));
        leaves |= self.reached[row];
        crossed++;
    }
    self.table->result->work.steps += crossed * PANEL_WORDS;
    return leaves != 0;
}

static bool decide(flip_decider *base, double bar) {
    const line_decider *self = (line_decider *)base;
    find_near(self, bar, self->near);
    memset(self->reached, 0, self->rows.count);
    for (size_t first = 0; first < self->columns.count; first += PANEL) {
        table_panel(self, first);
        if (!cross_panel(self, first == 0)) {
            return false;
        }
    }
    return self->reached[self->rows.count - 1];
}

/* The ranks from one number to the other, whichever is lower. */
static void offer_between(const line_decider *self, size_t rank, size_t one, size_t other,
                          flip_sample *sample) {
    const size_t first = flip_min_size(one, other);
    const size_t count = flip_max_size(one, other) - first;
    while (sample->skip < count) {
        flip_sample_take(sample, score_of(self, rank, first + sample->skip));
    }
    sample->skip -= count;
}

/* The two ranges of a row are nested, and the scores in question lie in just one of them. */
static void offer(flip_decider *base, double low, double high, flip_sample *sample) {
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
    line_decider self = {.base = {decide, offer}, .table = table};
    self.rows = flip_ranks_find(pool, red_is_longer ? table->red : table->blue);
    self.columns = flip_ranks_find(pool, red_is_longer ? table->blue : table->red);
    self.near = FLIP_TAKE(pool, rank_range, self.rows.distinct);
    self.near_again = FLIP_TAKE(pool, rank_range, self.rows.distinct);
    self.place = FLIP_TAKE(pool, uint16_t, self.columns.distinct + 1);
    self.below = FLIP_TAKE(pool, panel_mask, PANEL + 1);
    self.reached = FLIP_TAKE(pool, uint8_t, self.rows.count);
    return pool->failed ? 0 : flip_select_score(table, &self.base);
}
