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

/* "2.01 (1.97 to 2.05)", or "" without a fit. */
const char *word_exponent(arena *memory, const growth_fit *fit);

/* "quadratic", or "at most quadratic" if it was judged as a bound. */
const char *word_claim(arena *memory, const judged_claim *judged);

/* "n^2 log n" */
const char *word_form(arena *memory, const char *size_name, double power, double logs);

/* The text with ^2, ^3 and * set as on paper, where more than ASCII can be shown. */
const char *word_raised(arena *memory, const char *text);

/* The best model with its rivals; the sizes used; the bends; and the sizes that failed. */
const char *word_models(arena *memory, const growth_fit *fit, const char *size_name);
const char *word_sizes(arena *memory, const growth_fit *fit);
string_list word_bends(arena *memory, const growth_fit *fit, const char *size_name);
const char *word_failures(arena *memory, const series *measured);

/* Why the verdict is what it is, with what the data leave open; or "". */
const char *word_reason(arena *memory, const series_finding *member, const judged_claim *judged);

const char *word_crossing(arena *memory, const crossing *found);
const char *word_scaling(arena *memory, const scaling *found);

/* "12 claims hold, 1 is inconclusive and 0 are refuted." */
const char *word_tally(arena *memory, const findings *found);

/* What limits the run as a whole: it is incomplete, lacks shards, or has faulty cells. */
string_list word_gaps(arena *memory, const findings *found);
