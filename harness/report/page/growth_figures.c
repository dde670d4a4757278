#include "harness/report/cell_table.h"
#include "harness/report/page/figures.h"
#include "harness/report/wording.h"

#include <inttypes.h>
#include <math.h>

/* What a chart shows of a cell; a middle of zero leaves the cell out. */
typedef estimate cell_reading(arena *memory, const series_finding *member, const series_cell *cell);

static estimate time_over(const series_cell *cell, double divisor) {
    return divisor > 0 ? (estimate){cell->time.middle / divisor, cell->time.low / divisor,
                                    cell->time.high / divisor}
                       : (estimate){0};
}

static estimate time_over_claim(arena *memory, const series_finding *member,
                                const series_cell *cell) {
    (void)memory;
    const claim *stated = member->claims.count ? &member->claims.items->stated : NULL;
    return time_over(cell, stated ? claim_form_at(stated, (double)cell->size) : 0);
}

static estimate time_per_work(arena *memory, const series_finding *member,
                              const series_cell *cell) {
    (void)member;
    return time_over(cell, cell_cost(memory, cell, MEASURE_WORK));
}

/* Nothing for a single instance. */
static estimate worst_instance(arena *memory, const series_finding *member,
                               const series_cell *cell) {
    (void)member;
    const instance_spread spread = cell_spread(memory, cell, MEASURE_TIME);
    const double worst = spread.worst.cost / cell->time.middle;
    return spread.count > 1 ? (estimate){worst, spread.best.cost / cell->time.middle, worst}
                            : (estimate){0};
}

static estimate setup_time(arena *memory, const series_finding *member, const series_cell *cell) {
    (void)member;
    const double seconds = cell_setup_seconds(memory, cell);
    return (estimate){seconds, seconds, seconds};
}

static estimate peak_memory(arena *memory, const series_finding *member, const series_cell *cell) {
    (void)memory;
    (void)member;
    const double bytes = (double)cell->peak_bytes;
    return (estimate){bytes, bytes, bytes};
}

typedef struct reading_rule {
    const char *stem, *label, *caption;
    axis_unit unit;
    cell_reading *read;
} reading_rule;

static const reading_rule reading_rules[] = {
    {"claim", "time / claimed bound", "Time over the claimed bound: flat where the claim is tight.",
     UNIT_SECONDS, time_over_claim},
    {"per-work", "time per unit of work",
     "Time for each counted cell, comparison or step: caches and threads show here.", UNIT_SECONDS,
     time_per_work},
    {"instances", "worst instance / median",
     "The slowest instance's time over the median. The bar reaches down to the fastest.",
     UNIT_NUMBER, worst_instance},
    {"setup", "set-up time", "Set-up alone, such as triangulation. The other times include it.",
     UNIT_SECONDS, setup_time},
    {"memory", "peak memory", "Peak memory of the process, with the instance and the program.",
     UNIT_BYTES, peak_memory},
    {0}};

/* The size of all the timed cells, or 0 if they have several. */
static uint64_t only_size(const lineup *among) {
    uint64_t size = 0;
    for (size_t i = 0; i < plotted_members(among); i++) {
        const series *measured = among->members[i].measured;
        for (size_t k = 0; k < measured->cell_count; k++) {
            const series_cell *cell = &measured->cells[k];
            if (cell->count > 0 && size > 0 && cell->size != size) {
                return 0;
            }
            size = cell->count > 0 ? cell->size : size;
        }
    }
    return size;
}

static chart empty_chart(arena *memory, const lineup *among, reading_rule rule) {
    const uint64_t size = only_size(among);
    const char *size_name = word_size_name(among->key);
    return (chart){.stem = rule.stem,
                   .title = size ? arena_format(memory, "%s, %s = %" PRIu64,
                                                word_lineup(memory, among->key), size_name, size)
                                 : NULL,
                   .caption = rule.caption,
                   .x = {size_name, UNIT_SIZE, false},
                   .y = {rule.label, rule.unit, size > 0},
                   .bars = size > 0};
}

void figures_add_fits(arena *memory, const run_palette *palette, const lineup *among, measure on,
                      figure_list *all) {
    static const reading_rule rules[] = {
        [MEASURE_TIME] = {"time", "time",
                          "Median time, with its interval. Lines are the fitted curves, and grey "
                          "dashes are reference slopes.",
                          UNIT_SECONDS, NULL},
        [MEASURE_WORK] = {"work", "work count", "The work that the kernel counts.", UNIT_NUMBER,
                          NULL},
        [MEASURE_INSTRUCTIONS] = {"instructions", "instructions",
                                  "Instructions, counted from outside.", UNIT_NUMBER, NULL}};
    chart drawn = empty_chart(memory, among, rules[on]);
    if (on == MEASURE_TIME && (drawn.bars || scales_weakly(among->key))) {
        drawn.caption = "Median time, with its interval.";
    }
    for (size_t i = 0; i < plotted_members(among); i++) {
        const series_finding *member = &among->members[i];
        chart_line line = palette_line(memory, palette, among, member->measured);
        /* Threads share the work, and seldom change it. */
        if (on == MEASURE_TIME || (line.variation <= (among->key->threads > 1) && !line.limit)) {
            figure_add_fit(memory, &drawn, member, on, &line);
            chart_add_line(memory, &drawn, line);
        }
        if (!scales_weakly(among->key) && !line.limit) {
            figure_add_slope(memory, member, &drawn);
        }
    }
    figures_add(memory, among, drawn, all);
}

void figures_add_slopes(arena *memory, const run_palette *palette, const lineup *among, measure on,
                        figure_list *all) {
    chart drawn = {.stem = "slope",
                   .caption = "The slope between neighbouring sizes. Under a cache it jumps and "
                              "falls back; under a higher power it climbs and stays.",
                   .x = {word_size_name(among->key), UNIT_SIZE, false},
                   .y = {arena_format(memory, "slope of %s", measure_name(on)), UNIT_NUMBER, true}};
    for (size_t i = 0; i < plotted_members(among); i++) {
        const growth_fit *fit = fit_on(&among->members[i], on);
        chart_line line = palette_line(memory, palette, among, among->members[i].measured);
        for (size_t k = 0; !line.limit && fit->slopes.count > 1 && k < fit->slopes.count; k++) {
            const neighbour_slope *each = &fit->slopes.items[k];
            const double slope = fmax(each->slope.middle, 0); /* the axis begins there */
            chart_add_point(memory, &drawn, &line,
                            (chart_point){sqrt(each->from * each->to), slope,
                                          fmax(each->slope.low, 0), each->slope.high, slope});
        }
        chart_add_line(memory, &drawn, line);
    }
    figures_add(memory, among, drawn, all);
}

static void add_readings(arena *memory, const run_palette *palette, const lineup *among,
                         const reading_rule *rule, figure_list *all) {
    chart drawn = empty_chart(memory, among, *rule);
    if (drawn.bars && (rule->read == time_over_claim || rule->read == worst_instance)) {
        return;
    }
    for (size_t i = 0; i < plotted_members(among); i++) {
        const series_finding *member = &among->members[i];
        chart_line line = palette_line(memory, palette, among, member->measured);
        if (rule->read == time_over_claim && member->claims.count > 0) {
            const claim *stated = &member->claims.items->stated;
            const char *form =
                word_form(memory, word_size_name(among->key), stated->power, stated->fewest_logs);
            line.title = arena_format(memory, "%s / %s", line.title, word_raised(memory, form));
        }
        for (size_t k = 0; k < member->measured->cell_count; k++) {
            const series_cell *cell = &member->measured->cells[k];
            const estimate value = cell->count ? rule->read(memory, member, cell) : (estimate){0};
            if (value.middle > 0) {
                chart_add_point(memory, &drawn, &line,
                                (chart_point){(double)cell->size, value.middle, value.low,
                                              value.high, value.middle});
            }
        }
        chart_add_line(memory, &drawn, line);
    }
    figures_add(memory, among, drawn, all);
}

void figures_add_growth(arena *memory, const run_palette *palette, const lineup *among,
                        bool with_work, figure_list *all) {
    figures_add_fits(memory, palette, among, MEASURE_TIME, all);
    if (!only_size(among) && !scales_weakly(among->key)) {
        figures_add_slopes(memory, palette, among, MEASURE_TIME, all);
        if (with_work) {
            figures_add_fits(memory, palette, among, MEASURE_WORK, all);
        }
        figures_add_fits(memory, palette, among, MEASURE_INSTRUCTIONS, all);
    }
    for (const reading_rule *rule = reading_rules; rule->stem; rule++) {
        add_readings(memory, palette, among, rule, all);
    }
}
