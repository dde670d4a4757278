/* What several kinds of figure share. */
#include "harness/report/page/figures.h"
#include "harness/report/wording.h"

#include <math.h>

enum { MOST_SLOPES = 3 };

void figures_add(arena *memory, const lineup *among, chart drawn, figure_list *all) {
    if (drawn.lines.count > 0) {
        drawn.title = drawn.title ? drawn.title : word_lineup(memory, among->key);
        PUSH(memory, *all, (figure){.drawn = drawn, .among = among});
    }
}

void figure_add_fit(arena *memory, const chart *drawn, const series_finding *member, measure on,
                    chart_line *line) {
    const growth_fit *fit = fit_on(member, on);
    for (size_t i = 0; i < member->measured->cell_count; i++) {
        const series_cell *cell = &member->measured->cells[i];
        const double size = (double)cell->size;
        const number_list costs = cell_costs(memory, cell, on);
        const estimate cost = on == MEASURE_TIME || costs.count == 0
                                  ? cell->time
                                  : estimate_median(memory, costs.items, costs.count);
        if (costs.count > 0) {
            chart_add_point(memory, drawn, line,
                            (chart_point){size, cost.middle, cost.low, cost.high,
                                          fit->obstacle || scales_weakly(cell->typical)
                                              ? cost.middle
                                              : fit_cost_at(fit, size)});
        }
    }
}

void figure_add_slope(arena *memory, const series_finding *member, chart *drawn) {
    const claim *stated = member->claims.count ? &member->claims.items->stated : NULL;
    const double power = stated && !stated->upper_bound ? stated->power
                         : member->time.obstacle        ? 0
                                                        : fmin(round(member->time.exponent.middle),
                                                        stated ? stated->power : INFINITY);
    bool wanted = power > 0 && drawn->slopes.count < MOST_SLOPES;
    for (size_t i = 0; i < drawn->slopes.count; i++) {
        wanted = wanted && fabs(drawn->slopes.items[i].power - power) > 0.3;
    }
    if (wanted) {
        const char *form = word_form(memory, word_size_name(member->measured->key), power, 0);
        PUSH(memory, drawn->slopes, (chart_slope){power, word_raised(memory, form)});
    }
}
