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
    growth_fit time, work, instructions;
    LIST(judged_claim) claims;
} series_finding;

static inline const growth_fit *fit_on(const series_finding *member, measure on) {
    return on == MEASURE_WORK           ? &member->work
           : on == MEASURE_INSTRUCTIONS ? &member->instructions
                                        : &member->time;
}

/* Whether there were sizes enough for a fit, even if no curve fits them. */
static inline bool shows_growth(const series_finding *member) {
    return !member->time.obstacle || member->time.rough || !member->work.obstacle;
}

/* The series that can be compared with one another: see setting_order. */
typedef struct lineup {
    const sample *key;
    const json_t *part; /* as the run records it, or NULL */
    const char *about;  /* the study's line on the part, or "" */
    const series_finding *members;
    size_t member_count;
    const series_cell *const *cells_by_size;
    const double *ratios; /* see ratio_to_fastest */
    size_t cell_count;
    crossing_list crossings;
    LIST(scaling) scalings;
} lineup;

/* What the study says of the part under that key, or "". */
static inline const char *caption_of(const lineup *among, const char *key) {
    return json_text_at(among->part, key, "");
}

typedef struct findings {
    const run_record *record;
    LIST(lineup) lineups; /* in the order of the study */
    size_t verdict_counts[CLAIM_REFUTED + 1];
    size_t faulty_cells; /* wrong or crashed, in a run of flipbench */
} findings;

typedef struct judging_rules {
    LIST(claim) claims;   /* if there are any, they replace the study's and the implementations' */
    bool skip_time;       /* judge by the work counts alone */
    bool skip_work;       /* by the time alone */
    bool on_instructions; /* by the instructions alone */
} judging_rules;

static inline bool judges_by_one(const judging_rules *rules) {
    return rules->skip_time || rules->skip_work || rules->on_instructions;
}

/* That one, or else time. */
static inline measure headline_measure(const judging_rules *rules) {
    return rules->on_instructions ? MEASURE_INSTRUCTIONS
           : rules->skip_time     ? MEASURE_WORK
                                  : MEASURE_TIME;
}

/* The result points into the record. If the run has looked at its verdicts while it ran, `looks` in
 * its facts counts how often, and the intervals are wider so that the looks together err no more
 * than one would. */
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

/* The cell's time over the least at its size, yardsticks aside, and paired by instance.
 * Not finite if there is none. */
static inline double ratio_to_fastest(const lineup *among, const series_cell *cell) {
    return among->ratios[cell - among->members->measured->cells];
}
