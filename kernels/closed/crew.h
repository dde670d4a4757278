/* The threads of a tuned kernel, each with its own gauge, and what they measure together. */
#ifndef FLIP_CLOSED_CREW_H
#define FLIP_CLOSED_CREW_H

#include "kernels/closed/arena.h"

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
    flip_gauge *gauge;
    flip_cell *cells;
    flip_cell_run *runs; /* of all its rows */
    size_t run_count, run_capacity;
    double refused_bytes; /* above 0 once the runs have outgrown the memory limit */
} flip_worker;

typedef struct flip_row_runs {
    size_t worker, first, end;
} flip_row_runs;

typedef struct flip_crew {
    const flip_arena *arena;
    const flip_request *request;
    flip_work *work;
    flip_worker *workers;
    int count;
    size_t columns, rows;
    const double *arcs;  /* the length of Red's curve up to each vertex */
    flip_row_runs *runs; /* of each surveyed row */
    flip_pool *pool;
} flip_crew;

/* On failure pool->failed is set. Close the crew in any case, and before the pool. */
flip_crew flip_crew_make(flip_pool *pool, const flip_arena *arena, const flip_request *request,
                         flip_work *work);
flip_status flip_crew_close(flip_crew *crew, flip_fault *fault);

bool flip_crew_failed(const flip_crew *crew);

/* Finds the runs of the rows from `first` up to `end`, and forgets all others. False on failure. */
bool flip_crew_survey(flip_crew *crew, size_t first, size_t end, double threshold);

static inline const flip_cell_run *flip_crew_first_run(const flip_crew *crew, size_t row) {
    return crew->workers[crew->runs[row].worker].runs + crew->runs[row].first;
}

static inline const flip_cell_run *flip_crew_last_run(const flip_crew *crew, size_t row) {
    return crew->workers[crew->runs[row].worker].runs + crew->runs[row].end - 1;
}

#endif
