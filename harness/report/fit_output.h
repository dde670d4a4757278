/* What `flipbench fit` prints. */
#ifndef HARNESS_REPORT_FIT_OUTPUT_H
#define HARNESS_REPORT_FIT_OUTPUT_H

#include "harness/analysis/findings.h"

/* `headline` is the measure whose exponent stands for each series. */
json_t *findings_as_json(arena *memory, const findings *found, measure headline);

void findings_print(arena *memory, const findings *found, const judging_rules *rules);

#endif
