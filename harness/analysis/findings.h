/* All that is concluded from a run: fits, verdicts, crossings and scaling. */
#pragma once

#include "harness/analysis/crossing.h"
#include "harness/analysis/growth/verdict.h"
#include "harness/analysis/scaling.h"

typedef enum claim_source { FROM_USER, FROM_STUDY, FROM_IMPLEMENTATION } claim_source;

typedef struct judged_claim {
    claim stated;
    claim_source source;
    bool weakened; /* judged as an upper bound, because the instances do not force the work */
    judgement result;
} judged_claim;

typedef struct series_finding {
    const series *measured;
    growth_fit time, work;
    LIST(judged_claim) claims;
} series_finding;

/* The series that can be compared with one another: see setting_order. */
typedef struct lineup {
    const sample *key;
    const char *about; /* the study's line on the part, or "" */
    const series_finding *members;
    size_t member_count;
    const series_cell *const *cells_by_size;
    const double *ratios; /* see ratio_to_fastest */
    size_t cell_count;
    crossing_list crossings;
    LIST(scaling) scalings;
} lineup;

typedef struct findings {
    const run_record *record;
    LIST(lineup) lineups; /* in the order of the study */
    size_t verdict_counts[CLAIM_REFUTED + 1];
    size_t faulty_cells; /* wrong or crashed, in a run of flipbench */
} findings;

typedef struct judging_rules {
    LIST(claim) claims; /* if there are any, they replace the study's and the implementations' */
    bool skip_time, skip_work;
} judging_rules;

/* The result points into the record. */
findings findings_of(arena *memory, const run_record *record, const judging_rules *rules);

static inline size_t claim_count(const findings *found) {
    const size_t *counts = found->verdict_counts;
    return counts[CLAIM_HOLDS] + counts[CLAIM_INCONCLUSIVE] + counts[CLAIM_REFUTED];
}

static inline bool has_negative_finding(const findings *found) {
    return found->verdict_counts[CLAIM_REFUTED] + found->faulty_cells > 0;
}

/* The one that speaks for the series: the first of the worst. NULL if it has no claim. */
const judged_claim *worst_claim(const series_finding *member);

/* The cell's time over the least at its size, yardsticks aside. Not finite if there is none. */
static inline double ratio_to_fastest(const lineup *among, const series_cell *cell) {
    return among->ratios[cell - among->members->measured->cells];
}
