/* What a cell that has no sample yet will cost, from the smaller sizes of its series. */
#ifndef HARNESS_FORECAST_H
#define HARNESS_FORECAST_H

#include "harness/run/runner.h"

/* About what it costs to start a worker and load its cell. */
#define WORKER_SECONDS 0.006

typedef struct cell_forecast {
    double call_seconds;
    double cost;       /* of one sample */
    double extra_cost; /* of the first, on top */
    double peak_bytes;
    bool measured; /* the growth was seen between two sizes, and not just claimed */
} cell_forecast;

cell_forecast forecast_cell(const runner *run, const plan_cell *cell);

#endif
