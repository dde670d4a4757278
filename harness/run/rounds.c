#include "harness/run/rounds.h"

#include "harness/base/clock.h"
#include "harness/base/text.h"
#include "harness/run/ladder.h"
#include "harness/run/measure_cells.h"

/* A forecast may be off by this much, so only a cell beyond it is not tried. */
static const double HOPELESS_FACTOR = 10;
enum { FEWEST_ROUNDS = 3 };

typedef LIST(size_t) index_list;

static void shuffle(flip_random *random, index_list list) {
    for (size_t i = list.count; i > 1; i--) {
        const size_t other = flip_random_below(random, i);
        const size_t moved = list.items[other];
        list.items[other] = list.items[i - 1];
        list.items[i - 1] = moved;
    }
}

static bool is_due(const runner *run, const plan_cell *cell, uint64_t round) {
    const cell_state *state = state_of(run, cell);
    return !state->closed && state->next_round == round && round < state->rounds;
}

/* Why the cell is not worth trying, or NULL. */
static const char *reason_to_skip(const runner *run, arena *memory, const plan_cell *cell) {
    for (const plan_cell *below = cell->smaller; below; below = below->smaller) {
        const sample_status status = state_of(run, below)->status;
        if (status == SAMPLE_TIMEOUT || status == SAMPLE_OUT_OF_MEMORY) {
            return status == SAMPLE_TIMEOUT ? "a smaller size timed out"
                                            : "a smaller size ran out of memory";
        }
    }
    if (state_of(run, cell)->next_round > 0) {
        return NULL;
    }
    const cell_price ahead = forecast_cell(&run->costs, cell);
    return ahead.measured && ahead.call_seconds > HOPELESS_FACTOR * part_of(cell)->timeout
               ? arena_format(memory, "a call would take about %s, far past the time-out",
                              text_of_seconds(memory, ahead.call_seconds))
               : NULL;
}

/* Skips are recorded last, when another cell may have found the instance's real size. */
static void measure_due(runner *run, cell_list cells, uint64_t round) {
    arena scratch = {0};
    index_list order = {0};
    const char **reasons = ARENA_NEW(&scratch, const char *, cells.count);
    for (size_t i = 0; i < cells.count; i++) {
        const bool due = is_due(run, cells.items[i], round);
        reasons[i] = due ? reason_to_skip(run, &scratch, cells.items[i]) : NULL;
        if (due && !reasons[i]) {
            PUSH(&scratch, order, i);
        }
    }
    shuffle(&run->order, order);
    cell_list shuffled = {0};
    for (size_t i = 0; i < order.count; i++) {
        PUSH(&scratch, shuffled, cells.items[order.items[i]]);
    }
    if (shuffled.count > 0) {
        measure_cells(run, shuffled);
    }
    for (size_t i = 0; i < cells.count && run_going(&run->stop); i++) {
        if (reasons[i]) {
            measure_skip(run, cells.items[i], reasons[i]);
        }
    }
    arena_free(&scratch);
}

/* Sizes must rise here, so that a time-out spares the larger ones. All else is shuffled. */
static void first_round(runner *run) {
    index_list turns = {0};
    for (size_t g = 0; g < run->setup->cells.groups.count; g++) {
        const plan_group *group = run->setup->cells.groups.items[g];
        for (size_t i = 0; !group->part->grows && i < group->instance_count; i++) {
            PUSH(run->memory, turns, g);
        }
    }
    shuffle(&run->order, turns);
    size_t *next = ARENA_NEW(run->memory, size_t, run->setup->cells.groups.count);
    for (size_t i = 0; i < turns.count && run_going(&run->stop); i++) {
        const size_t g = turns.items[i];
        const cell_list cells = run->setup->cells.groups.items[g]->instances[next[g]++].cells;
        measure_due(run, cells, 0);
    }
}

void rounds_start_granted(runner *run) {
    for (size_t g = 0; g < run->setup->cells.groups.count; g++) {
        const plan_group *group = run->setup->cells.groups.items[g];
        for (size_t i = 0; i < group->instance_count && run_going(&run->stop); i++) {
            measure_due(run, group->instances[i].cells, 0);
        }
    }
}

/* Forecasts can be wrong, and first sizes are taken whatever they cost. */
static bool is_out_of_time(const runner *run, uint64_t rounds_done, double round_seconds) {
    return run->setup->whole->budget > 0 && rounds_done >= FEWEST_ROUNDS &&
           clock_seconds() + round_seconds / 2 - run->line.started_at > run->setup->whole->budget;
}

/* The cells of a size come together, so that they share an instance and check each other. Each is
 * named by its first cell. */
static index_list sizes_with_rounds_left(const runner *run, arena *memory) {
    index_list open = {0};
    bool *listed = ARENA_NEW(memory, bool, run->setup->cells.instance_count);
    for (size_t i = 0; i < run->setup->cells.cells.count; i++) {
        const plan_cell *cell = run->setup->cells.cells.items[i];
        const uint64_t round = state_of(run, cell)->next_round;
        if (round > 0 && is_due(run, cell, round) && !listed[cell->instance->index]) {
            listed[cell->instance->index] = true;
            PUSH(memory, open, i);
        }
    }
    return open;
}

void rounds_continue(runner *run) {
    double round_seconds = 0;
    bool more = true;
    for (uint64_t round = 1;
         more && run_going(&run->stop) && !is_out_of_time(run, round, round_seconds); round++) {
        arena scratch = {0};
        const double began = clock_seconds();
        const index_list open = sizes_with_rounds_left(run, &scratch);
        shuffle(&run->order, open);
        for (size_t i = 0; i < open.count && run_going(&run->stop); i++) {
            measure_due(run, run->setup->cells.cells.items[open.items[i]]->instance->cells, round);
        }
        more = open.count > 0;
        round_seconds = clock_seconds() - began;
        arena_free(&scratch);
    }
}

bool rounds_take(runner *run) {
    const run_record *earlier = &run->taken.books[OWN_SIDE].earlier;
    if (run->setup->whole->budget > 0 && json_is_true(json_at(earlier->facts, "complete")) &&
        !earlier->torn) {
        return false;
    }
    first_round(run);
    ladder_climb(run);
    rounds_continue(run);
    return true;
}
