/* What `run` and `report` end with. */
#ifndef HARNESS_REPORT_TERMINAL_H
#define HARNESS_REPORT_TERMINAL_H

#include "harness/analysis/findings.h"

/* A table of times for each contest, then the verdicts in sentences. */
void terminal_print(arena *memory, const findings *found);

#endif
