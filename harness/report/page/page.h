/* index.html: the study's headlines, its contests and speed-ups, the other verdicts, then each
 * problem's plots and times, then how the run was made. */
#pragma once

#include "harness/base/text.h"
#include "harness/report/page/figures.h"
#include "harness/report/verdict_table.h"
#include "harness/report/wording.h"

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

static inline const char *page_verdicts_title(const verdict_table *table) {
    return table->headlines.count ? "Other verdicts" : "Verdicts";
}

/* Whether the part's speed-up was measured against the machine's ceiling. */
bool has_ceiling(const lineup *among);

/* Those parts' plots of speed-up stand in a section of their own. */
bool shows_speedup_to_ceiling(const figure *shown);

/* What the study says that a part is about, and a link to the part's times. */
static inline void page_write_lead(arena *memory, const lineup *among, FILE *page) {
    if (*among->about) {
        fprintf(page, "<p class=\"lead\">%s</p>\n",
                escape_html(memory, word_raised(memory, among->about)));
    }
}

static inline void page_write_link(const findings *found, const lineup *among, FILE *page) {
    fprintf(page, "<p><a href=\"#part-%td\">The times</a></p>\n", among - found->lineups.items + 1);
}

/* Sections with files of their own. A lineup's anchor is "part-" and its place, from 1. */
void page_write_contests(arena *memory, const findings *found, figure_list figures, FILE *page);
void page_write_speedups(arena *memory, const findings *found, figure_list figures, FILE *page);
void page_write_headlines(arena *memory, const findings *found, const verdict_table *table,
                          FILE *page);
void page_write_verdicts(arena *memory, const findings *found, const verdict_table *table,
                         FILE *page);
void page_write_provenance(arena *memory, const findings *found, FILE *page);
