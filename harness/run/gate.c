/* Each look reads the two folders and judges them as `compare` will, so the two cannot disagree,
 * and a run that is continued needs no other state. */
#include "harness/run/gate.h"

#include "harness/analysis/change/comparison.h"
#include "harness/base/clock.h"
#include "harness/base/text.h"
#include "harness/measure/instructions.h"
#include "harness/run/measure_cells.h"
#include "harness/run/rounds.h"

#include <math.h>

/* Without --budget a run takes this long for each series, within limits that keep a whole study
 * under three minutes; but an undecided series gets its part's rounds however slow they are. */
static const double SECONDS_FOR_A_SERIES = 4;
static const double LEAST_SECONDS = 10;
static const double MOST_SECONDS = 150;

static const double LOOK_SHARE = 0.05;      /* of the time may go to judging */
static const double COUNTED_SECONDS = 0.01; /* a longer call is slow under Valgrind */
enum { FIRST_ROUNDS = 3 };

typedef struct look {
    arena memory;
    run_record records[MOST_SIDES];
    compared_side sides[MOST_SIDES];
    comparison found;
} look;

static bool has_free_rounds(const plan_cell *cell) {
    return !argument_find(&part_of(cell)->flags, "rounds");
}

void gate_begin(runner *run) {
    for (size_t i = 0; run->setup->side_count > 1 && i < run->setup->cells.cells.count; i++) {
        const plan_cell *cell = run->setup->cells.cells.items[i];
        /* A ladder of sizes sets time aside for all its rounds. */
        if (has_free_rounds(cell) && !part_of(cell)->grows) {
            run->taken.cells[i].rounds = FIRST_ROUNDS;
        }
    }
}

/* look_close must follow. */
static bool look_open(runner *run, look *seen) {
    *seen = (look){0};
    for (size_t side = 0; side < MOST_SIDES; side++) {
        if (!record_read_folder(&seen->memory, run->taken.books[side].folder, &seen->records[side],
                                run->stop.why)) {
            seen->records[side] = (run_record){0};
            run->stop.broken = true;
            return false;
        }
        seen->sides[side] = side_of_runs(&seen->memory, (record_list){&seen->records[side], 1, 1});
    }
    seen->found = comparison_judge(&seen->memory, &seen->sides[BASE_SIDE], &seen->sides[OWN_SIDE],
                                   (comparison_choices){.threshold = run->setup->threshold});
    return true;
}

static void look_close(look *seen) {
    for (size_t side = 0; side < MOST_SIDES; side++) {
        record_free(&seen->records[side]);
    }
    arena_free(&seen->memory);
}

/* Adds the row's cells that can take another pair: several, if sizes that were asked round alike.
 */
static void add_open_cells(const runner *run, arena *memory, const benchmark_change *row,
                           cell_list *open) {
    const series_cell *measured = row->cells.changed;
    const sample *key = measured->typical;
    for (size_t i = 0; i < run->setup->cells.cells.count; i++) {
        const plan_cell *cell = run->setup->cells.cells.items[i];
        if (state_of(run, cell)->closed || state_of(run, cell)->base_closed ||
            cell->threads != key->threads || !text_equal(part_of(cell)->name, key->part) ||
            !text_equal(cell->entry->implementation.name, key->implementation)) {
            continue;
        }
        const sample named = plan_sample(cell);
        bool asked = false;
        for (size_t s = 0; s < measured->sample_count; s++) {
            asked = asked || measured->samples[s]->asked == named.asked;
        }
        if (asked && text_equal(named.generator, key->generator)) {
            PUSH(memory, *open, cell);
        }
    }
}

static cell_list undecided_cells(const runner *run, look *seen, size_t *series_count) {
    cell_list open = {0};
    *series_count = 0;
    for (size_t s = 0; s < seen->found.series.count; s++) {
        const series_change *change = &seen->found.series.items[s];
        const size_t first = open.count;
        for (size_t i = change->first; !change->settled && i < change->end; i++) {
            add_open_cells(run, &seen->memory, &seen->found.benchmarks.items[i], &open);
        }
        open.count = open.count > first && has_free_rounds(open.items[first]) ? open.count : first;
        *series_count += open.count > first;
    }
    return open;
}

/* Gives the undecided their next rounds. False if there are none, or there is no time. */
static bool grant_rounds(runner *run, cell_list open, size_t all_series, double look_seconds) {
    const double budget = run->setup->whole->budget;
    const double usual =
        fmin(fmax(SECONDS_FOR_A_SERIES * (double)all_series, LEAST_SECONDS), MOST_SECONDS);
    run->line.ends_at = run->line.started_at + (budget > 0 ? budget : usual);
    double round_seconds = 1e-3;
    for (size_t i = 0; i < open.count; i++) {
        round_seconds += later_round_cost(*cost_of(&run->costs, open.items[i]));
    }
    const double rounds_left = floor((run->line.ends_at - clock_seconds()) / round_seconds);
    const double rounds = fmin(ceil(look_seconds / LOOK_SHARE / round_seconds), rounds_left);
    bool granted = false;
    for (size_t i = 0; i < open.count; i++) {
        cell_state *state = state_of(run, open.items[i]);
        const bool owed = budget == 0 && state->next_round < part_of(open.items[i])->rounds;
        state->rounds = state->next_round + (uint64_t)fmax(rounds, owed);
        granted = granted || state->rounds > state->next_round;
    }
    return granted;
}

/* The size that got slowest among the cheap ones, or else the smallest. */
static const benchmark_change *row_to_count(const comparison *found, const series_change *change) {
    const benchmark_change *chosen = &found->benchmarks.items[change->first];
    for (size_t i = change->first; i < change->end; i++) {
        const benchmark_change *row = &found->benchmarks.items[i];
        chosen = row->reading.after < COUNTED_SECONDS && row->ratio.middle > chosen->ratio.middle
                     ? row
                     : chosen;
    }
    return change->slower_row ? change->slower_row : chosen;
}

static void count_the_slower(runner *run, look *seen) {
    cell_list cells = {0};
    for (size_t s = 0; s < seen->found.series.count; s++) {
        const series_change *change = &seen->found.series.items[s];
        if (change->verdict == CHANGE_SLOWER && change->instruction_ratio == 0) {
            add_open_cells(run, &seen->memory, row_to_count(&seen->found, change), &cells);
        }
    }
    failure why;
    if (cells.count > 0 && !run->counter &&
        !(run->counter = instruction_counter_find(run->memory, &why))) {
        progress_clear();
        tell_user("note: the instructions of what is slower are not counted: %s", why.message);
        return;
    }
    for (size_t i = 0; i < cells.count && run_going(&run->stop); i++) {
        state_of(run, cells.items[i])->counts_next = true;
        measure_cells(run, (cell_list){&cells.items[i], 1, 1});
    }
}

/* Gives the number of series that are left unsettled. */
static size_t sample_until_settled(runner *run) {
    size_t undecided = 0;
    bool sampling = true;
    for (size_t earlier = SIZE_MAX; sampling && run_going(&run->stop);) {
        const double start = clock_seconds();
        look seen;
        if (look_open(run, &seen)) {
            const cell_list open = undecided_cells(run, &seen, &undecided);
            sampling = run->taken.counts.samples != earlier &&
                       grant_rounds(run, open, seen.found.series.count, clock_seconds() - start);
            earlier = run->taken.counts.samples;
            if (sampling) {
                rounds_continue(run);
            }
        }
        look_close(&seen);
    }
    return undecided;
}

void gate_finish(runner *run) {
    if (run->setup->side_count < 2) {
        return;
    }
    size_t undecided = sample_until_settled(run);
    const size_t uncounted = run->taken.counts.samples;
    look seen = {0};
    if (run_going(&run->stop) && look_open(run, &seen)) {
        count_the_slower(run, &seen);
    }
    /* A counted pair is timed too, so it may unsettle its series. */
    if (run->taken.counts.samples != uncounted) {
        undecided = sample_until_settled(run);
    }
    if (undecided > 0 && run_going(&run->stop)) {
        progress_clear();
        tell_user("time is up with %zu series unsettled; the same command with --out %s "
                  "continues, for as long as --budget says",
                  undecided, text_for_shell(&seen.memory, run->setup->folder));
    }
    look_close(&seen);
}
