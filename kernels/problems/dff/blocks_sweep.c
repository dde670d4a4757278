/* The exact recurrence over the blocks that are left, in leaves of one strip by as many columns.
 * A leaf goes to the SIMD table only if a path enters it and its boxes leave it open. Any other
 * costs O(1) if its two incoming sides are constant, and else O(side). */
#include "kernels/problems/dff/blocks.h"

/* Open leaves side by side share one sweep, which hides its start. */
enum { MOST_WAITING = 16 * FLIP_STRIP_ROWS };

/* A stretch of the frontier. While `flat`, all of it equals `peak`, and `values` is stale. */
typedef struct side {
    double *values;
    double peak;
    uint32_t feeds; /* of a lower side: the row of leaves that lies under it */
    uint8_t count;
    bool flat;
} side;

typedef struct sweep {
    const flip_table *table;
    const flip_strips *strips;
    const flip_blocks *blocks;
    flip_window window;
    size_t columns;    /* of leaves */
    side *lower_sides; /* the latest in each column */
    side left;
    double corner;
    flip_rectangle waiting; /* open leaves that are not swept yet */
    double waiting_corner;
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
    double peaks[2] = {-INFINITY, edge->values[edge->count - 1]};
    for (size_t i = 0; i + 1 < edge->count; i += 2) {
        peaks[0] = flip_max(peaks[0], edge->values[i]);
        peaks[1] = flip_max(peaks[1], edge->values[i + 1]);
    }
    edge->peak = flip_max(peaks[0], peaks[1]);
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

static void cross_free(sweep *now, side *above) {
    const double from_above = flip_max(now->corner, above->peak);
    carry_over(above, flip_max(now->corner, now->left.peak), now->window.high);
    carry_over(&now->left, from_above, now->window.high);
}

static void cross_constant(sweep *now, side *above, double best) {
    flatten(above, best);
    flatten(&now->left, best);
}

static size_t waiting_columns(const sweep *now) {
    return now->waiting.column_end - now->waiting.column;
}

static void sweep_waiting(sweep *now) {
    if (!waiting_columns(now)) {
        return;
    }
    now->table->result->work.cells +=
        FLIP_SIMD_PICK(flip_strips_sweep)(now->strips, now->waiting, now->waiting_corner);
    for (size_t at = now->waiting.column; at < now->waiting.column_end; at += FLIP_STRIP_ROWS) {
        find_peak(&now->lower_sides[at / FLIP_STRIP_ROWS]);
    }
    find_peak(&now->left);
    now->waiting = (flip_rectangle){0};
}

static void add_waiting(sweep *now, side *above, size_t row, size_t column) {
    if (!waiting_columns(now)) {
        spell_out(&now->left);
        now->waiting = (flip_rectangle){row * FLIP_STRIP_ROWS, (row + 1) * FLIP_STRIP_ROWS,
                                        column * FLIP_STRIP_ROWS, column * FLIP_STRIP_ROWS};
        now->waiting_corner = now->corner;
    }
    spell_out(above);
    now->waiting.column_end += above->count;
    if (waiting_columns(now) >= MOST_WAITING) {
        sweep_waiting(now);
    }
}

static double entry_of(const sweep *now, const side *above) {
    return flip_max(flip_max(now->corner, above->peak), now->left.peak);
}

static void cross_open(sweep *now, side *above, size_t row, size_t column) {
    flip_window scores = {-INFINITY, -INFINITY};
    if (waiting_columns(now) || entry_of(now, above) > now->window.low) {
        scores = flip_blocks_scores(now->table, now->blocks, FLIP_STRIP_LEVEL, row, column);
    }
    if (scores.high > now->window.low && scores.low < now->window.high) {
        add_waiting(now, above, row, column);
        return;
    }
    sweep_waiting(now);
    if (scores.high <= now->window.low) {
        cross_constant(now, above, -INFINITY);
    } else {
        cross_free(now, above);
    }
}

static void cross_leaf(sweep *now, flip_block_kind kind, uint32_t row, size_t column) {
    side *above = &now->lower_sides[column];
    if (above->feeds != row) {
        flatten(above, -INFINITY);
    }
    const double next_corner = last_of(above);
    if (kind == FLIP_BLOCK_OPEN) {
        cross_open(now, above, row, column);
    } else if (kind == FLIP_BLOCK_FREE) {
        cross_free(now, above);
    } else if (kind == FLIP_BLOCK_START) {
        cross_constant(now, above, INFINITY);
    } else {
        now->arrival = flip_max(now->arrival, entry_of(now, above));
        cross_constant(now, above, -INFINITY);
    }
    above->feeds = row + 1;
    now->corner = next_corner;
}

static void cross_run(sweep *now, flip_block_kind kind, uint32_t row, size_t column, size_t end) {
    now->table->result->work.steps += end - column;
    if (kind != FLIP_BLOCK_OPEN) {
        sweep_waiting(now);
    }
    for (; column < end; column++) {
        /* Once free leaves are entered freely, the rest of them are reached all over. */
        if (kind == FLIP_BLOCK_FREE && now->left.flat && now->left.peak >= now->window.high) {
            for (; column + 1 < end; column++) {
                flatten(&now->lower_sides[column], INFINITY);
                now->lower_sides[column].feeds = row + 1;
            }
        }
        cross_leaf(now, kind, row, column);
    }
}

static side blank_side(double *values, size_t count, size_t index) {
    const size_t first = index * FLIP_STRIP_ROWS;
    return (side){.values = values + first,
                  .count = (uint8_t)flip_min_size(FLIP_STRIP_ROWS, count - first),
                  .peak = -INFINITY,
                  .flat = true};
}

/* Starts at a leaf with none on its left. */
static void begin_stretch(sweep *now, uint32_t row, size_t column) {
    sweep_waiting(now);
    now->left = blank_side(now->strips->left, now->strips->rows, row);
    if (column == 0) {
        now->corner = row == 0 ? INFINITY : -INFINITY;
    } else {
        const side *before = &now->lower_sides[column - 1];
        now->corner = before->feeds == row ? last_of(before) : -INFINITY;
    }
}

static void cross_row_of_blocks(sweep *now, const flip_block_run *runs, size_t count) {
    const unsigned depth = now->blocks->level - FLIP_STRIP_LEVEL;
    const size_t end =
        flip_min_size((runs->row + (size_t)1) << depth, now->strips->rows / FLIP_STRIP_ROWS);
    for (uint32_t row = runs->row << depth; row < end; row++) {
        for (size_t i = 0; i < count; i++) {
            const size_t column = (size_t)runs[i].first << depth;
            if (i == 0 || runs[i - 1].end != runs[i].first) {
                begin_stretch(now, row, column);
            }
            cross_run(now, runs[i].kind, row, column,
                      flip_min_size((size_t)runs[i].end << depth, now->columns));
        }
        sweep_waiting(now);
    }
}

void flip_blocks_sweep(const flip_table *table, const flip_strips *strips,
                       const flip_blocks *blocks, flip_window *window) {
    const size_t columns = flip_boxes_count(strips->columns, FLIP_STRIP_LEVEL);
    sweep now = {.table = table,
                 .strips = strips,
                 .blocks = blocks,
                 .window = *window,
                 .columns = columns,
                 .lower_sides = FLIP_TAKE(table->pool, side, columns),
                 .arrival = -INFINITY};
    if (!now.lower_sides) {
        return;
    }
    for (size_t column = 0; column < columns; column++) {
        now.lower_sides[column] = blank_side(strips->above, strips->columns, column);
    }
    for (size_t first = 0; first < blocks->list.count && now.arrival < window->high;) {
        const size_t end = flip_run_list_row_end(blocks->list, first);
        cross_row_of_blocks(&now, blocks->list.runs + first, end - first);
        first = end;
    }
    const side *last = &now.lower_sides[columns - 1];
    if (last->feeds == strips->rows / FLIP_STRIP_ROWS) {
        now.arrival = flip_max(now.arrival, last_of(last));
    }
    flip_pool_return(table->pool, now.lower_sides);
    flip_window_raise(window, now.arrival);
    flip_window_lower(window, now.arrival);
}
