#include "harness/base/text.h"
#include "harness/report/wording.h"
#include "plots/report/figures.h"

/* With more contests than this, each problem shows only its first. */
enum { MOST_LINES = 8 };

static bool reaches_further(const growth_fit *fit, const growth_fit *other) {
    const cost_point last = fit->points.items[fit->points.count - 1];
    const cost_point other_last = other->points.items[other->points.count - 1];
    return last.size != other_last.size ? last.size > other_last.size : last.cost < other_last.cost;
}

/* Among those with the fewest threads, the fastest at the largest size. */
static const series_finding *champion(const contest *among) {
    const series_finding *best = NULL;
    for (size_t i = 0; !*among->key->swept && i < among->member_count; i++) {
        const series_finding *member = &among->members[i];
        const sample *key = member->measured->key;
        if (!key->yardstick && !member->time.obstacle && key->threads <= among->key->threads &&
            (!best || reaches_further(&member->time, &best->time))) {
            best = member;
        }
    }
    return best;
}

void figures_add_overview(arena *memory, const findings *found, figure_list *all) {
    const bool crowded = found->contests.count > MOST_LINES;
    chart drawn = {.stem = "overview",
                   .title = crowded ? "The fastest implementation of each problem"
                                    : "The fastest implementation of each part",
                   .caption = "Median time with its interval, and the fitted curves. Colours here "
                              "stand for parts, and below for implementations.",
                   .x = {"n", UNIT_SIZE, false},
                   .y = {"time", UNIT_SECONDS, false}};
    string_list problems = {0};
    for (size_t c = 0; c < found->contests.count; c++) {
        const series_finding *member = champion(&found->contests.items[c]);
        const sample *key = member ? member->measured->key : NULL;
        if (!member || (crowded && text_list_has(problems, key->problem))) {
            continue;
        }
        const size_t index = problems.count;
        PUSH(memory, problems, key->problem);
        chart_line line = {.title = arena_format(memory, "%s: %s",
                                                 crowded ? key->problem : word_contest(memory, key),
                                                 word_member(memory, key)),
                           .colour = index,
                           .marker = index,
                           .variation = index >= PLOT_COLOUR_COUNT};
        figure_add_fit(memory, &drawn, member, MEASURE_TIME, &line);
        figure_add_slope(memory, member, &drawn);
        chart_add_line(memory, &drawn, line);
    }
    if (drawn.lines.count > 1) {
        figures_add(memory, NULL, drawn, all);
    }
}
