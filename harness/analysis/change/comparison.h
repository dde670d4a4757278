/* What differs between two runs. */
#pragma once

#include "harness/analysis/change/ratio.h"
#include "harness/analysis/series.h"

typedef enum compared_measure { COMPARE_TIME, COMPARE_WORK, COMPARE_INSTRUCTIONS } compared_measure;

typedef struct benchmark_change {
    const series_cell *base, *changed;
    estimate ratio; /* new over base, of the measure; NaN where it is unknown */
    change_verdict verdict;
    bool failed; /* it is wrong or crashes, or no longer finishes */
    bool answer_changed, work_changed, memory_changed;
    double instruction_ratio; /* 0 unless both were counted alike */
} benchmark_change;

typedef struct exponent_change {
    const char *name;
    const char *measure; /* "time" or "work" */
    double base, changed;
} exponent_change;

typedef struct comparison_choices {
    compared_measure measure;
    double threshold; /* a share, such as 0.03 */
} comparison_choices;

typedef struct comparison {
    comparison_choices chosen;
    bool paired;
    LIST(benchmark_change) benchmarks;
    LIST(exponent_change) exponents;
    string_list added, gone, warnings;
    string_list failed_additions; /* added benchmarks that are wrong or crash */
} comparison;

/* Fails if the runs have no measurement in common. */
bool comparison_make(arena *memory, const run_record *base, const run_record *changed,
                     comparison_choices chosen, comparison *found, failure *why);

/* A regression, a failure or a changed answer. */
bool change_is_finding(const benchmark_change *change);
size_t comparison_finding_count(const comparison *found);
const char *compared_measure_name(compared_measure measure);

/* Instructions may be counted in only one of a cell's samples. */
const sample *cell_counted_sample(const series_cell *cell);
