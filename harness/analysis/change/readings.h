/* What is compared of a benchmark, read off the samples of both sides. */
#pragma once

#include "harness/analysis/change/ratio.h"
#include "harness/analysis/measure.h"
#include "harness/analysis/series.h"

/* Instructions may be counted in only one of a cell's samples. */
const sample *cell_counted_sample(const series_cell *cell);

/* One or more runs as one. */
typedef struct compared_side {
    record_list runs;
    run_record whole; /* with the first run's facts */
    size_t *run_of_sample;
    series_list series;
} compared_side;

compared_side side_of_runs(arena *memory, record_list runs);

/* A benchmark on both sides. */
typedef struct cell_pair {
    const compared_side *base_side, *changed_side;
    const series_cell *base, *changed;
    bool matched; /* each sample has its mate: taken with it, or on the same instance */
} cell_pair;

/* `after` over `before` is the ratio. A side with no reading has NaN. */
typedef struct pair_reading {
    log_mean difference;
    double before, after;
} pair_reading;

/* The base's sample of the same round as this one of the new side's, or NULL. */
const sample *cell_pair_mate(cell_pair cells, size_t place);

pair_reading cell_pair_read(arena *memory, cell_pair cells, measure on);
