/* Follows `pruned` for as long as that pays, and otherwise turns to the bits or the whole table. */
#include "kernels/discrete/kernels.h"
#include "kernels/discrete/pruned.h"
#include "kernels/discrete/ranks.h"

/* An open block's cell costs about this many cells of the whole table. */
static const double BLOCK_OVERHEAD = 1.75;

/* A decision by bits on a line costs about this share of the table. */
static const double BITS_SHARE = 0.125;

/* From here on, the words of all decisions cost less than the table's cells. */
enum { SHORTEST_FOR_BITS = 256 };

static double hand_over(const flip_table *table, const char *name, flip_table_kernel *kernel) {
    table->result->implementation = name;
    return kernel(table);
}

/* On a line a decision costs a tenth of the table or less. With few distinct distances, so few
 * decisions give the value that the bits win there too. */
static bool bits_beat_table(const flip_table *table) {
    return table->red.dimension == 1 &&
           flip_min_size(table->red.count, table->blue.count) >= SHORTEST_FOR_BITS &&
           (table->decide || (flip_ranks_are_few(table->red) && flip_ranks_are_few(table->blue)));
}

double flip_discrete_auto(const flip_table *table) {
    const bool bits = bits_beat_table(table);
    if (bits && flip_ranks_are_few(table->red) && flip_curves_are_jumpy(table)) {
        return hand_over(table, "bitset", flip_discrete_bitset);
    }
    table->result->implementation = "pruned";
    flip_pruning state = flip_pruning_begin(table);
    if (flip_pruning_is_over(&state)) {
        return state.window.low;
    }
    const double share = state.jumpy
                             ? INFINITY
                             : BLOCK_OVERHEAD *
                                   flip_blocks_survey(table, &state.blocks, state.window).cells /
                                   (double)flip_table_cells(table);
    if (bits && share > BITS_SHARE) {
        return hand_over(table, "bitset", flip_discrete_bitset);
    }
    const bool by_blocks = share * table->threads <= 1;
    table->result->implementation = by_blocks ? "pruned" : "wavefront";
    return flip_pruning_finish(&state, by_blocks);
}
