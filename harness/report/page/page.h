/* index.html: the contests and verdicts, then each problem's plots and times, then how the run was
 * made. */
#pragma once

#include "harness/report/page/figures.h"

void page_write(arena *memory, const findings *found, figure_list figures, FILE *page);

static inline void page_write_figure(const figure *shown, FILE *page) {
    if (shown->svg) {
        fprintf(page, "<figure>%s<figcaption>%s <code>%s.gp</code></figcaption></figure>\n",
                shown->svg, shown->drawn.caption, shown->drawn.stem);
    } else {
        fprintf(page, "<p class=\"faint\">Not drawn: <code>%s.gp</code> needs gnuplot.</p>\n",
                shown->drawn.stem);
    }
}

/* Sections with files of their own. A lineup's anchor is "part-" and its place, from 1. */
void page_write_contests(arena *memory, const findings *found, figure_list figures, FILE *page);
void page_write_verdicts(arena *memory, const findings *found, FILE *page);
void page_write_provenance(arena *memory, const findings *found, FILE *page);
