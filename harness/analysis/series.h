/* A run's samples, grouped into cells and the cells into series. */
#pragma once

#include "harness/analysis/estimate.h"
#include "harness/results/record.h"

typedef struct series_cell {
    const char *name; /* the series' name and the size, as in "dff/simd/walks/n:1024" */
    uint64_t size;
    const sample *const *samples; /* in the order taken */
    const sample *const *by_seed; /* the same, with each instance's together */
    size_t sample_count;
    size_t instance_count; /* among the good samples, and those that ran out of time */
    const sample *typical; /* the first sample with the cell's status */
    sample_status status;  /* "ok" if a sample is, and none is wrong or crashed */
    const double *seconds; /* of the good samples, in the order taken; none unless "ok" */
    size_t count;
    estimate time; /* the median of those; of several instances, the median of their medians */
    uint64_t peak_bytes; /* the median of the good samples' */
} series_cell;

/* All that shares a part, problem, implementation, generator, variant, threads and machine. In
 * weak scaling the threads are the size, and the size that was asked for takes their place. */
typedef struct series {
    const char *name; /* "dff/simd/walks", then the variant and the threads, if any; unique */
    const sample *key;
    const series_cell *cells; /* by rising size */
    size_t cell_count;
} series;

typedef LIST(series) series_list;

/* Sorted by the fields above, with parts in the order of the study and implementations in
 * libflip's. The result points into the record. */
series_list series_group(arena *memory, const run_record *record);

/* NULL if there is none. */
const series_cell *series_cell_of_size(const series *measured, uint64_t size);

/* Whether there is a cell, with a size and times that a logarithmic axis can show. */
static inline bool cell_is_timed(const series_cell *cell) {
    return cell && cell->count > 0 && cell->time.low > 0 && cell->size > 0;
}

bool scales_weakly(const sample *taken);

/* Zero for samples that can be compared: of one part, problem, kind of instance and machine. */
int setting_order(const sample *x, const sample *y);
