/* The charts of a report. */
#pragma once

#include "harness/report/page/palette.h"

typedef struct figure {
    chart drawn;
    const lineup *among; /* NULL for the overview and the contests */
    size_t contest;      /* the one that it shows, from 1; or 0 */
    const char *svg;     /* once drawn */
} figure;

typedef LIST(figure) figure_list;

/* In the order of the lineups, after the overview. Stems are unique, and safe as file names. */
figure_list figures_of(arena *memory, const findings *found);

/* The costs by one measure with their fitted curves, and the slopes between neighbouring sizes. */
void figures_add_fits(arena *memory, const run_palette *palette, const lineup *among, measure on,
                      figure_list *all);
void figures_add_slopes(arena *memory, const run_palette *palette, const lineup *among, measure on,
                        figure_list *all);

/* Those, then time over the claim, time per unit of work, instances, set-up and memory. */
void figures_add_growth(arena *memory, const run_palette *palette, const lineup *among,
                        bool with_work, figure_list *all);

/* Speed-up and efficiency. */
void figures_add_scaling(arena *memory, const run_palette *palette, const lineup *among,
                         figure_list *all);

/* The fastest implementation of each part, side by side. */
void figures_add_overview(arena *memory, const findings *found, figure_list *all);

/* The ratio of each contest's sides. */
void figures_add_contests(arena *memory, const findings *found, figure_list *all);

/* Adds the chart if it has a line. Its stem is as yet only its kind, such as "time". */
void figures_add(arena *memory, const lineup *among, chart drawn, figure_list *all);

/* The series' medians with their intervals, and the fitted curve as the line. */
void figure_add_fit(arena *memory, const chart *drawn, const series_finding *member, measure on,
                    chart_line *line);

/* The slope that the member is claimed, or else found, to have. */
void figure_add_slope(arena *memory, const series_finding *member, chart *drawn);
