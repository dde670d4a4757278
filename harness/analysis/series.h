/* A run's samples, grouped into cells and the cells into series. */
#ifndef HARNESS_SERIES_H
#define HARNESS_SERIES_H

#include "harness/analysis/estimate.h"
#include "harness/results/record.h"

typedef struct series_cell {
    const char *name; /* the series' name and the size, as in "dff/simd/walks/n:1024" */
    uint64_t size;
    const sample *const *samples; /* in the order taken */
    size_t sample_count;
    const sample *typical; /* the first sample with the cell's status */
    sample_status status;  /* "ok" if a sample is, and none is wrong or crashed */
    const double *seconds; /* of the good samples, in the order taken; none unless "ok" */
    size_t count;
    estimate time;       /* the median of those */
    uint64_t peak_bytes; /* the median of the good samples' */
} series_cell;

/* All that shares a part, problem, implementation, generator, variant, threads and machine. */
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

#endif
