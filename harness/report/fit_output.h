/* What `flipbench fit` prints. */
#pragma once

#include "harness/analysis/findings.h"

/* `headline` is the measure whose exponent stands for each series. */
json_t *findings_as_json(arena *memory, const findings *found, measure headline);

void findings_print(arena *memory, const findings *found, const judging_rules *rules);
