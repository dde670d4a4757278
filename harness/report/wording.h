/* Findings in words, the same on the terminal, in tables and on the page. All is plain text. */
#pragma once

#include "harness/analysis/findings.h"

/* "n", or the setting that is swept. */
const char *word_size_name(const sample *key);

/* "ov-line (answer=no)", with the swept setting and the machine, if any. */
const char *word_instances(arena *memory, const sample *key);

/* "dff on ov-line (answer=no)" */
const char *word_lineup(arena *memory, const sample *key);

/* "wavefront, 2 threads" */
const char *word_member(arena *memory, const sample *key);

/* "quadratic", or "at most quadratic" if it was judged as a bound. */
const char *word_claim(arena *memory, const judged_claim *judged);

/* The text with ^2, ^3 and * set as on paper, where more than ASCII can be shown. */
const char *word_raised(arena *memory, const char *text);

/* "timeout at 32768" */
const char *word_failures(arena *memory, const series *measured);

const char *word_crossing(arena *memory, const crossing *found);
const char *word_scaling(arena *memory, const scaling *found);

/* "12 claims hold, 1 is inconclusive and 0 are refuted." */
const char *word_tally(arena *memory, const size_t counts[CLAIM_REFUTED + 1]);

/* What limits the run as a whole: it is incomplete, lacks shards, or has faulty cells. */
string_list word_gaps(arena *memory, const findings *found);

/* Fits and verdicts; these are in growth_wording.c. */

/* "2.01 (1.97 to 2.05)", or "" without a fit. */
const char *word_exponent(arena *memory, const growth_fit *fit);

/* "n^2 log n" */
const char *word_form(arena *memory, const char *size_name, double power, double logs);

/* The best model with its rivals; the sizes used; and the bends and jumps. */
const char *word_models(arena *memory, const growth_fit *fit, const char *size_name);
const char *word_sizes(arena *memory, const growth_fit *fit);
string_list word_bends(arena *memory, const growth_fit *fit, const char *size_name);

/* Between neighbouring sizes: "1.02 1.10 1.45 1.90". */
const char *word_slopes(arena *memory, const growth_fit *fit);

/* "3.10x (seed 12)" */
const char *word_worst_instance(arena *memory, instance_spread spread, double typical);

/* How the instances differ at the largest size that has several; or "". */
const char *word_spread(arena *memory, const series *measured, measure on);

/* Why the verdict is what it is, with what the data leave open; or "". */
const char *word_reason(arena *memory, const series_finding *member, const judged_claim *judged);
