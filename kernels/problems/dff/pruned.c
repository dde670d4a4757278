/* `pruned`: the best score, without the cells that cannot change it. Every stage narrows one window
 * on it: cheap bounds (bounds.c), then ever smaller blocks bounded by boxes (blocks_refine.c), and
 * last the SIMD table on the blocks that are left (blocks_sweep.c). Where a wide window leaves too
 * many blocks, decisions halve it; each starts from the blocks that the ones before it left.
 * Time n + m at best and O(nm) at worst, memory n + m. Source: ours. */
#include "kernels/problems/dff/pruned.h"

#include "kernels/engines/curves/greedy.h"
#include "kernels/problems/dff/bounds.h"
#include "kernels/problems/dff/implementations.h"
#include "kernels/problems/dff/wavefront.h"

enum { CORNER_CELLS_PER_VERTEX = 8, SAMPLED_STEPS = 64, MOST_DECISIONS = 16 };

/* Limits on the list of runs. Decisions start from a list that is COARSE_SHARE times as short. */
enum { FEWEST_RUNS = 1024, SPARE_RUNS = 1 << 16, CELLS_PER_RUN = 8192, COARSE_SHARE = 8 };

/* Costs in cells of the SIMD table: of a step on blocks, and of about two decisions. */
enum { STEP_COST = 48, DECIDING_COST = 1 << 24, DECIDING_COST_PER_VERTEX = 64 };

/* Below this share of a leaf's spread, a narrower window would settle few more leaves. */
static const double NARROW_WINDOW = 0.125;

/* In the frame, where the extent is from 1 to 2. */
static const double JUMPY_SQUARED_STEP = 1.0 / 64;
static const double CLOSE_SQUARED_DISTANCE = 1.0 / 256;

bool flip_curves_are_jumpy(const flip_table *table) {
    return flip_min(flip_mean_squared_step(table->red, SAMPLED_STEPS),
                    flip_mean_squared_step(table->blue, SAMPLED_STEPS)) > JUMPY_SQUARED_STEP;
}

bool flip_curves_keep_step(const flip_table *table) {
    return table->sign < 0 && flip_diagonal_score(table) > -CLOSE_SQUARED_DISTANCE;
}

static bool open_strips(flip_pruning *state) {
    if (!state->strips.red) {
        state->strips = FLIP_SIMD_PICK(flip_strips_open)(state->table);
    }
    return !state->table->pool->failed;
}

/* The band pays where boxes cannot help, and where the classical problem's curves keep step. */
static void try_cheap_bounds(flip_pruning *state) {
    const flip_table *table = state->table;
    const double by_ends = state->window.high;
    const size_t cells = CORNER_CELLS_PER_VERTEX * (table->red.count + table->blue.count);
    flip_bound_by_corners(table, (size_t)sqrt((double)cells), &state->window);
    if (state->window.high < by_ends && !flip_pruning_is_over(state)) {
        flip_bound_by_greed(table, &state->window);
    }
    const bool in_step = flip_curves_keep_step(table);
    if ((state->jumpy || in_step) && !flip_pruning_is_over(state) && open_strips(state)) {
        flip_bound_by_band(table, &state->strips, &state->window);
    }
}

/* Keeps memory linear, and the time that boxes can waste to a small share of the table's. */
static size_t most_runs(const flip_table *table) {
    const size_t by_memory = SPARE_RUNS + (table->red.count + table->blue.count) / 4;
    const size_t by_time = flip_table_cells(table) / CELLS_PER_RUN;
    return flip_max_size(FEWEST_RUNS, flip_min_size(by_memory, by_time));
}

/* Decides at the window's middle, unless that would cost much of what sweeping the lot does. */
static bool halve_window(flip_pruning *state, double open_cells) {
    const flip_table *table = state->table;
    const double middle = (state->window.low + state->window.high) / 2;
    flip_window trial = flip_window_at(middle);
    if (!(middle > state->window.low)) {
        return false;
    }
    flip_blocks copy = flip_blocks_copy(table, &state->blocks);
    flip_blocks_trim(table, &copy, &trial);
    flip_blocks_refine(table, &copy, most_runs(table), &trial);
    if (!flip_window_is_shut(trial) &&
        4 * flip_blocks_survey(table, &copy, trial).cells < open_cells && open_strips(state)) {
        flip_blocks_sweep(table, &state->strips, &copy, &trial);
    }
    flip_blocks_discard(table, &copy);
    table->result->work.decisions++;
    if (table->pool->failed || !flip_window_is_shut(trial)) {
        return false;
    }
    if (trial.low >= middle) {
        flip_window_raise(&state->window, middle);
    } else {
        flip_window_lower(&state->window, trial.low);
    }
    flip_blocks_trim(table, &state->blocks, &state->window);
    return true;
}

/* Decisions stop before they have cost much more than the sweep still would. */
static bool worth_deciding(const flip_pruning *state, flip_open_leaves open) {
    const flip_table *table = state->table;
    const flip_work work = table->result->work;
    const size_t vertices = table->red.count + table->blue.count;
    return state->window.high - state->window.low >= NARROW_WINDOW * open.spread &&
           open.cells > (double)(DECIDING_COST + DECIDING_COST_PER_VERTEX * vertices) &&
           open.cells > (double)(work.cells + STEP_COST * work.steps) / 2;
}

static void refine_blocks(flip_pruning *state) {
    const flip_table *table = state->table;
    state->blocks = flip_blocks_open(table, state->window);
    for (int turn = 0; !table->decide && turn < MOST_DECISIONS; turn++) {
        flip_blocks_refine(table, &state->blocks, most_runs(table) / COARSE_SHARE, &state->window);
        if (flip_pruning_is_over(state)) {
            return;
        }
        const flip_open_leaves open = flip_blocks_survey(table, &state->blocks, state->window);
        if (!worth_deciding(state, open) || !halve_window(state, open.cells)) {
            break;
        }
    }
    flip_blocks_refine(table, &state->blocks, most_runs(table), &state->window);
}

flip_pruning flip_pruning_begin(const flip_table *table) {
    flip_pruning state = {
        .table = table, .window = flip_window_open(table), .jumpy = flip_curves_are_jumpy(table)};
    flip_window_lower(&state.window, flip_min(flip_table_ends_score(table), table->ceiling));
    flip_bound_by_greed(table, &state.window);
    return state;
}

void flip_pruning_narrow(flip_pruning *state) {
    if (!flip_pruning_is_over(state)) {
        try_cheap_bounds(state);
    }
    if (!state->jumpy && !flip_pruning_is_over(state)) {
        refine_blocks(state);
    }
}

double flip_pruning_finish(flip_pruning *state, bool by_blocks) {
    if (flip_pruning_is_over(state) || !open_strips(state)) {
        return state->window.low;
    }
    if (!by_blocks) {
        return flip_wavefront_sweep(state->table, &state->strips, state->window.low);
    }
    flip_blocks_sweep(state->table, &state->strips, &state->blocks, &state->window);
    return state->window.low;
}

double flip_discrete_pruned(const flip_table *table) {
    flip_pruning state = flip_pruning_begin(table);
    flip_pruning_narrow(&state);
    return flip_pruning_finish(&state, !state.jumpy);
}
