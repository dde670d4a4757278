/* `auto`: the best score, by `pruned` for as long as that pays, and otherwise by `bitset` or
 * `wavefront`, whichever an estimate finds cheaper. Time O(nm), memory n + m. Source: ours. */
#include "kernels/problems/dff/bits.h"
#include "kernels/problems/dff/implementations.h"
#include "kernels/problems/dff/pruned.h"
#include "kernels/problems/dff/ranks.h"

/* Costs in cells of the SIMD table. */
static const double LEAF_CELL_COST = 1.4;
static const double LINE_BIT_COST = 0.125;
static const double RANKING_COST = 600; /* of a vertex */

/* In cells. Up to the first, any pruning costs more than it saves, and up to the second blocks do.
 */
enum { SMALL_TABLE = 72 * 72, TOO_SMALL_FOR_BLOCKS = 300 * 300 };

/* A shorter curve leaves most of a panel's words idle. */
enum { SHORTEST_FOR_BITS = 256 };

static double by_bits(const flip_table *table) {
    table->result->implementation = "bitset";
    return flip_discrete_bitset(table);
}

static bool is_wide(const flip_table *table) {
    return flip_min_size(table->red.count, table->blue.count) >= SHORTEST_FOR_BITS;
}

/* Boxes cannot help here, ranking is cheap, and a handful of decisions give the value. */
static bool hops_among_few_points(const flip_table *table) {
    return table->red.dimension == 1 && is_wide(table) && flip_curves_are_jumpy(table) &&
           flip_ranks_are_few(table->red) && flip_ranks_are_few(table->blue);
}

/* Off the line a decision by bits costs what the table does, but skips more of what is unreached.
 */
static double cost_of_bits(const flip_table *table) {
    const double cells = (double)flip_table_cells(table);
    if (!table->decide || !is_wide(table)) {
        return INFINITY;
    }
    return table->red.dimension > 1
               ? cells
               : LINE_BIT_COST * cells +
                     RANKING_COST * (double)(table->red.count + table->blue.count);
}

/* Curves in step keep paths to a narrow front, where bits cost less than the band or boxes. */
static void try_narrow_front(flip_pruning *state) {
    const flip_table *table = state->table;
    if (!table->decide || !is_wide(table) || flip_pruning_is_over(state) ||
        !flip_curves_keep_step(table)) {
        return;
    }
    const flip_front_fate front = flip_follow_front(table, table->bar);
    if (front == FLIP_FRONT_WIDENS) {
        return;
    }
    table->result->implementation = "bitset";
    table->result->work.decisions++;
    if (front == FLIP_FRONT_ARRIVES) {
        flip_window_raise(&state->window, INFINITY);
    } else {
        flip_window_lower(&state->window, -INFINITY);
    }
}

double flip_discrete_auto(const flip_table *table) {
    if (flip_table_cells(table) <= SMALL_TABLE) {
        const bool fills_strips = 4 * table->red.count >= (size_t)3 * FLIP_STRIP_ROWS;
        table->result->implementation = fills_strips ? "simd" : "rows";
        return fills_strips ? flip_discrete_simd(table) : flip_discrete_rows(table);
    }
    if (hops_among_few_points(table)) {
        return by_bits(table);
    }
    table->result->implementation = "pruned";
    flip_pruning state = flip_pruning_begin(table);
    state.jumpy |= !table->decide && flip_table_cells(table) <= TOO_SMALL_FOR_BLOCKS;
    try_narrow_front(&state);
    flip_pruning_narrow(&state);
    if (flip_pruning_is_over(&state)) {
        return state.window.low;
    }
    const double of_blocks =
        state.jumpy ? INFINITY
                    : LEAF_CELL_COST * flip_blocks_survey(table, &state.blocks, state.window).cells;
    const double of_table = (double)flip_table_cells(table) / table->threads;
    if (cost_of_bits(table) <= flip_min(of_blocks, of_table)) {
        return by_bits(table);
    }
    const bool by_blocks = of_blocks <= of_table;
    table->result->implementation = by_blocks ? "pruned" : "wavefront";
    return flip_pruning_finish(&state, by_blocks);
}
