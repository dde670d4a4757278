/* What samples have cost, and what a cell that has none yet will, from its smaller sizes. */
#pragma once

#include "harness/run/setup.h"

/* About what it costs to start a worker and load its cell. */
#define WORKER_SECONDS 0.006

typedef struct cell_price {
    double call_seconds;
    double cost;       /* the wall time that one sample takes */
    double extra_cost; /* of making the instance and checking the first answer */
    double peak_bytes;
    bool fresh;    /* each round has another instance, and pays the extra cost again */
    bool measured; /* in a forecast: the growth was seen between two sizes, and not just claimed */
} cell_price;

typedef struct forecast {
    cell_price *seen; /* of each cell's latest sample */
    size_t side_count;
} forecast;

forecast forecast_start(arena *memory, const run_setup *setup);

static inline cell_price *cost_of(const forecast *costs, const plan_cell *cell) {
    return &costs->seen[cell->index];
}

static inline double later_round_cost(cell_price known) {
    return known.cost + (known.fresh ? known.extra_cost : 0);
}

/* Takes in a good sample. */
void forecast_note(forecast *costs, const plan_cell *cell, const sample *latest);
cell_price forecast_cell(const forecast *costs, const plan_cell *cell);

/* Whether a cell that is forecast so is worth trying, by its time-out and the machine's memory. */
bool forecast_is_within_limits(cell_price ahead, const plan_cell *cell, const topology *machine);
