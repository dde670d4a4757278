/* index.html: the verdicts, then each problem's plots and times, then how the run was made. */
#pragma once

#include "harness/report/page/figures.h"

void page_write(arena *memory, const findings *found, figure_list figures, FILE *page);

/* The first section and the last. A lineup's anchor is "part-" and its place, from 1. */
void page_write_verdicts(arena *memory, const findings *found, FILE *page);
void page_write_provenance(arena *memory, const findings *found, FILE *page);
