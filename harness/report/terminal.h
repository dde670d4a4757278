/* What `run` and `report` end with. */
#pragma once

#include "harness/analysis/findings.h"

/* A table of times for each lineup, then the verdicts in sentences. */
void terminal_print(arena *memory, const findings *found);
