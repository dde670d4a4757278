/* What `run` and `report` end with. */
#pragma once

#include "harness/analysis/findings.h"

/* A table of times for each lineup, then the verdicts in sentences. */
void terminal_print(arena *memory, const findings *found);

/* No times: each part's `about` line, with the claims and contests that the study states.
 * An implementation's own claim shows only if it is refuted. */
void terminal_print_brief(arena *memory, const findings *found);
