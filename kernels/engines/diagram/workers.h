/* The threads of a tuned kernel, each with its own metric, and what they measure together. */
#pragma once

#include "kernels/engines/diagram/diagram.h"

/* A thread takes this many rows at a time, so that most trees serve two rows. */
enum { FLIP_SHIFT_ROWS = 32 };

typedef enum flip_run_kind { FLIP_FREE_RUN, FLIP_FULL_RUN, FLIP_MIXED_RUN } flip_run_kind;

/* Neighbouring cells of a row with the same shadows: none, whole on both axes, or one cell's own.
 * Shadows reach no farther than from -1 to 2. */
typedef struct flip_cell_run {
    flip_span x, y;
    uint32_t first, end; /* columns */
    flip_run_kind kind;
} flip_cell_run;

typedef struct flip_worker {
    _Alignas(64) flip_pool pool;
    flip_diagram_metric *metric;
    flip_cell *cells;
    flip_cell_run *runs; /* of all its rows */
    size_t run_count, run_capacity;
    double refused_bytes; /* above 0 once the runs have outgrown the memory limit */
} flip_worker;

typedef struct flip_row_runs {
    size_t worker, first, end;
} flip_row_runs;

typedef struct flip_workers {
    const flip_diagram *diagram;
    const flip_request *request;
    flip_work *work;
    flip_worker *each;
    int count;
    size_t columns, rows;
    const double *arcs;  /* the length of Red's curve up to each vertex */
    flip_row_runs *runs; /* of each surveyed row */
    flip_pool *pool;
} flip_workers;

/* On failure pool->failed is set. Close the workers in any case, and before the pool. */
flip_workers flip_workers_make(flip_pool *pool, const flip_diagram *diagram,
                               const flip_request *request, flip_work *work);
flip_status flip_workers_close(flip_workers *workers, flip_fault *fault);

bool flip_workers_failed(const flip_workers *workers);

/* Finds the runs of a tile, and forgets all others. False on failure. */
bool flip_workers_survey(flip_workers *workers, flip_tile tile, double threshold);

static inline const flip_cell_run *flip_workers_first_run(const flip_workers *workers, size_t row) {
    return workers->each[workers->runs[row].worker].runs + workers->runs[row].first;
}

static inline const flip_cell_run *flip_workers_last_run(const flip_workers *workers, size_t row) {
    return workers->each[workers->runs[row].worker].runs + workers->runs[row].end - 1;
}
