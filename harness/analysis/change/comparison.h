/* What differs between two runs, or two sets of runs. */
#pragma once

#include "harness/analysis/change/readings.h"

#include <regex.h>

/* A row: one size of a series. */
typedef struct benchmark_change {
    cell_pair cells;
    pair_reading reading;
    estimate ratio; /* new over base, of the measure; NaN where it is unknown */
    change_verdict verdict;
    bool failed; /* it is wrong or crashes, no longer finishes, or no longer has a time */
    bool answer_changed, work_changed, memory_changed;
    const sample *telling_base, *telling_changed; /* the pair that shows those changes */
    double instruction_ratio;                     /* 0 unless both were counted alike */
} benchmark_change;

typedef struct series_change {
    const char *name;
    size_t first, end; /* its rows */
    log_mean difference;
    estimate ratio; /* the geometric mean over its sizes */
    change_verdict verdict;
    const benchmark_change *slower_row; /* if it is slower for this size's sake alone */
    bool settled;                       /* more samples would not change the verdict */
    double instruction_ratio;           /* over the sizes that were counted; or 0 */
    double exponent; /* of the new side, on time, or on work if counts are compared; or 0 */
} series_change;

typedef struct exponent_change {
    const char *name;
    const char *measure; /* "time" or "work" */
    double base, changed;
} exponent_change;

typedef struct comparison_choices {
    measure on;
    double threshold;      /* a share, such as 0.03 */
    const regex_t *filter; /* on benchmarks' names; or NULL */
    bool strict;           /* what is not shown to be no slower is a finding */
} comparison_choices;

typedef struct comparison {
    comparison_choices chosen;
    bool paired;
    LIST(benchmark_change) benchmarks;
    LIST(series_change) series;
    estimate overall; /* the geometric mean over the series */
    change_verdict overall_verdict;
    LIST(exponent_change) exponents;
    string_list added, gone, warnings;
    string_list failed_additions; /* added benchmarks that are wrong or crash */
} comparison;

/* The rows, the series and their verdicts alone. The result points into the sides. */
comparison comparison_judge(arena *memory, const compared_side *base, const compared_side *changed,
                            comparison_choices chosen);

/* With the exponents and warnings too. Fails if the sides have no measurement in common. */
bool comparison_make(arena *memory, const compared_side *base, const compared_side *changed,
                     comparison_choices chosen, comparison *found, failure *why);

/* Slower series, failures and changed answers; and if it is strict, all that is unproven. */
size_t comparison_finding_count(const comparison *found);

/* The series that are neither slower nor shown to be no slower, and the benchmarks that are gone.
 */
string_list comparison_unproven(arena *memory, const comparison *found);

/* Of a series that is slower: whether it does more work, in words. NULL if it was not counted. */
const char *series_change_cause(const series_change *change);
