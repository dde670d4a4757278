#include "harness/run/ladder.h"

#include "harness/base/clock.h"
#include "harness/run/measure_cells.h"
#include "kernels/base/basics.h"

static const double SECONDS_FOR_A_PART = 15; /* that names no sizes, without --budget */
static const double FIRST_LOOK_SHARE = 0.25; /* of the budget, with --until-decided */
static const double SHORTEST_SAMPLE = 0.001;
static const double AMPLE_CELL_SECONDS = 0.5;
static const double TINY_CALL_SECONDS = 1e-4;
enum { WANTED_SIZES = 12, FEWEST_ROUNDS = 3, SMALL_SIZE = 256 };

static double budget_of(const study *whole) {
    double seconds = 0;
    for (size_t i = 0; i < whole->parts.count; i++) {
        seconds += whole->parts.items[i].grows ? SECONDS_FOR_A_PART : 0;
    }
    return whole->budget > 0 ? whole->budget * (whole->until_decided ? FIRST_LOOK_SHARE : 1)
                             : seconds;
}

static bool on_command_line(const part *each, const char *name) {
    const argument *flag = argument_find(&each->flags, name);
    return flag && !flag->origin;
}

void ladder_fit_parts(study *whole, const plan *cells, size_t side_count) {
    const double budget = budget_of(whole);
    size_t series = 0;
    for (size_t i = 0; i < cells->cells.count; i++) {
        series += part_of(cells->cells.items[i])->grows && !cells->cells.items[i]->smaller;
    }
    /* Half of the time is for the small sizes, and half for the large. */
    const double for_a_cell = budget / 2 / (double)(series * WANTED_SIZES * side_count + 1);
    for (size_t i = 0; i < whole->parts.count; i++) {
        part *each = &whole->parts.items[i];
        each->hurries = for_a_cell < AMPLE_CELL_SECONDS && !argument_find(&each->flags, "sizes");
        if (each->grows && !on_command_line(each, "rounds") && side_count == 1 &&
            each->rounds > FEWEST_ROUNDS && for_a_cell < (double)each->rounds * WORKER_SECONDS) {
            each->rounds = flip_max_size(FEWEST_ROUNDS, each->instances);
        }
        if (each->grows && !on_command_line(each, "min-time")) {
            const double room = for_a_cell / (double)each->rounds - WORKER_SECONDS;
            each->min_time = flip_min(each->min_time, flip_max(room, SHORTEST_SAMPLE));
        }
        if (each->grows && !on_command_line(each, "timeout")) {
            const double most = flip_max(1, budget / 4);
            each->timeout =
                argument_find(&each->flags, "timeout") ? flip_min(each->timeout, most) : most;
        }
    }
}

typedef struct climber {
    const plan_cell *next; /* NULL once it has stopped */
    double spent;          /* and promised to later rounds */
    double next_price;
} climber;

typedef LIST(climber) climber_list;

static double promised_by(const runner *run, const plan_cell *cell) {
    return state_of(run, cell)->closed ? 0
                                       : later_round_cost(*cost_of(&run->costs, cell)) *
                                             (double)(state_of(run, cell)->rounds - 1);
}

/* A size that cannot be made or is declined may be too small; any other failure ends the series. */
static void step_up(const runner *run, climber *series) {
    const plan_cell *cell = series->next;
    const sample_status status = state_of(run, cell)->status;
    const bool may_be_small = status == SAMPLE_SKIPPED && cell->asked < SMALL_SIZE;
    series->next = status == SAMPLE_OK || may_be_small ? cell->larger : NULL;
    if (!series->next) {
        return;
    }
    const part *each = part_of(cell);
    if (each->hurries && status == SAMPLE_OK && series->next->larger &&
        cost_of(&run->costs, cell)->call_seconds < TINY_CALL_SECONDS) {
        series->next = series->next->larger;
    }
    const cell_price ahead = forecast_cell(&run->costs, series->next);
    series->next_price =
        ahead.cost + ahead.extra_cost + later_round_cost(ahead) * (double)(each->rounds - 1);
    if (!forecast_is_within_limits(ahead, series->next, run->setup->machine)) {
        series->next = NULL;
    }
}

/* Each starts after the cells that an interrupted run left. None climbs once a later round began.
 */
static climber_list find_climbers(runner *run, double *spent) {
    climber_list all = {0};
    for (size_t i = 0; i < run->setup->cells.cells.count; i++) {
        const plan_cell *cell = run->setup->cells.cells.items[i];
        if (state_of(run, cell)->next_round > 1) {
            return (climber_list){0};
        }
        if (part_of(cell)->grows && !cell->smaller) {
            climber series = {.next = cell};
            for (; series.next && state_of(run, series.next)->next_round > 0;
                 step_up(run, &series)) {
                series.spent +=
                    cost_of(&run->costs, series.next)->cost + promised_by(run, series.next);
            }
            *spent += series.spent;
            PUSH(run->memory, all, series);
        }
    }
    return all;
}

/* A series' first size has no price, and is always taken. */
static climber *most_deserving(climber_list all, double left) {
    climber *best = NULL;
    for (climber *series = all.items; series && series < all.items + all.count; series++) {
        if (series->next && series->next_price <= flip_max(left, 0) &&
            (!best || series->spent + series->next_price < best->spent + best->next_price)) {
            best = series;
        }
    }
    return best;
}

void ladder_climb(runner *run) {
    const double budget = budget_of(run->setup->whole);
    double spent = 0;
    const climber_list all = find_climbers(run, &spent);
    run->line.ends_at = clock_seconds() + budget;
    for (climber *series = NULL;
         run_going(&run->stop) && (series = most_deserving(all, budget - spent));) {
        const plan_cell *cell = series->next;
        const double start = clock_seconds();
        measure_cells(run, (cell_list){&cell, 1, 1});
        const double took = clock_seconds() - start;
        cost_of(&run->costs, cell)->extra_cost = took - cost_of(&run->costs, cell)->cost;
        series->spent += took + promised_by(run, cell);
        spent += took + promised_by(run, cell);
        step_up(run, series);
    }
    run->line.ends_at = 0;
}
