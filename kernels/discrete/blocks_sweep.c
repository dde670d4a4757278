/* The exact recurrence over the blocks that are left. An open block that a path enters goes to the
 * SIMD table. Any other costs O(1) if its two incoming sides are constant, and else O(side). */
#include "kernels/discrete/blocks.h"

/* A stretch of the frontier. While `flat`, all of it equals `peak`, and `values` is stale. */
typedef struct side {
    double *values;
    size_t count;
    double peak;
    bool flat;
    uint32_t feeds; /* of a lower side: the row of blocks that lies under it */
} side;

typedef struct sweep {
    const flip_table *table;
    const flip_strips *strips;
    unsigned level;
    flip_window window;
    side *lower_sides; /* the latest in each column of blocks */
    side left;
    double corner;
    double arrival; /* the best at any goal */
} sweep;

static void flatten(side *edge, double value) {
    edge->flat = true;
    edge->peak = value;
}

static void spell_out(side *edge) {
    if (edge->flat) {
        flip_fill(edge->values, edge->count, edge->peak);
        edge->flat = false;
    }
}

static double last_of(const side *edge) {
    return edge->flat ? edge->peak : edge->values[edge->count - 1];
}

static void find_peak(side *edge) {
    double peak = -INFINITY;
    for (size_t i = 0; i < edge->count; i++) {
        peak = flip_max(peak, edge->values[i]);
    }
    edge->peak = peak;
}

/* Carries a side across a free block. `other` comes in by the corner or the other side. */
static void carry_over(side *edge, double other, double ceiling) {
    if (edge->flat || other >= flip_min(edge->peak, ceiling)) {
        flatten(edge, flip_max(edge->peak, other));
        return;
    }
    for (size_t i = 0; i < edge->count; i++) {
        other = flip_max(other, edge->values[i]);
        edge->values[i] = other;
    }
    edge->flat = edge->values[0] == other;
}

static void cross_open(sweep *now, side *above, size_t row, size_t column) {
    spell_out(above);
    spell_out(&now->left);
    const flip_rectangle area = {row, row + now->left.count, column, column + above->count};
    FLIP_SIMD_PICK(flip_strips_sweep)(now->strips, area, now->corner);
    find_peak(above);
    find_peak(&now->left);
    now->table->result->work.cells += now->left.count * above->count;
}

static void cross_block(sweep *now, flip_block_kind kind, uint32_t row, uint32_t column) {
    side *above = &now->lower_sides[column];
    if (above->feeds != row) {
        flatten(above, -INFINITY);
    }
    const double next_corner = last_of(above);
    const double from_above = flip_max(now->corner, above->peak);
    const double from_left = flip_max(now->corner, now->left.peak);
    const double entry = flip_max(from_above, from_left);
    if (kind == FLIP_BLOCK_GOAL) {
        now->arrival = flip_max(now->arrival, entry);
    }
    if (kind == FLIP_BLOCK_START || kind == FLIP_BLOCK_GOAL || entry <= now->window.low) {
        flatten(above, kind == FLIP_BLOCK_START ? INFINITY : -INFINITY);
        flatten(&now->left, above->peak);
    } else if (kind == FLIP_BLOCK_FREE) {
        carry_over(above, from_left, now->window.high);
        carry_over(&now->left, from_above, now->window.high);
    } else {
        cross_open(now, above, (size_t)row << now->level, (size_t)column << now->level);
    }
    above->feeds = row + 1;
    now->corner = next_corner;
}

static side blank_side(double *values, size_t count, unsigned level, size_t index) {
    const size_t first = index << level;
    return (side){.values = values + first,
                  .count = flip_min_size((size_t)1 << level, count - first),
                  .peak = -INFINITY,
                  .flat = true};
}

/* Starts a run with no block on its left. */
static void begin_stretch(sweep *now, flip_block_run run) {
    now->left = blank_side(now->strips->left, now->strips->rows, now->level, run.row);
    if (run.first == 0) {
        now->corner = run.row == 0 ? INFINITY : -INFINITY;
    } else {
        const side *before = &now->lower_sides[run.first - 1];
        now->corner = before->feeds == run.row ? last_of(before) : -INFINITY;
    }
}

void flip_blocks_sweep(const flip_table *table, const flip_strips *strips,
                       const flip_blocks *blocks, flip_window *window) {
    sweep now = {.table = table,
                 .strips = strips,
                 .level = blocks->level,
                 .window = *window,
                 .lower_sides = FLIP_TAKE(table->pool, side, blocks->columns),
                 .arrival = -INFINITY};
    if (!now.lower_sides) {
        return;
    }
    for (size_t column = 0; column < blocks->columns; column++) {
        now.lower_sides[column] = blank_side(strips->above, strips->columns, now.level, column);
    }
    const flip_block_run *runs = blocks->list.runs;
    for (size_t i = 0; i < blocks->list.count && now.arrival < window->high; i++) {
        if (i == 0 || runs[i - 1].row != runs[i].row || runs[i - 1].end != runs[i].first) {
            begin_stretch(&now, runs[i]);
        }
        for (uint32_t column = runs[i].first; column < runs[i].end; column++) {
            cross_block(&now, runs[i].kind, runs[i].row, column);
        }
        table->result->work.steps += runs[i].end - runs[i].first;
    }
    const side *last = &now.lower_sides[blocks->columns - 1];
    if (last->feeds == blocks->rows) {
        now.arrival = flip_max(now.arrival, last_of(last));
    }
    flip_window_raise(window, now.arrival);
    flip_window_lower(window, now.arrival);
}
