#include "harness/base/text.h"
#include "harness/report/page/figures.h"
#include "harness/report/wording.h"

/* With more lineups than this, each problem shows only one. */
enum { MOST_LINES = 8 };

static bool reaches_further(const growth_fit *fit, const growth_fit *other) {
    const cost_point last = fit->points.items[fit->points.count - 1];
    const cost_point other_last = other->points.items[other->points.count - 1];
    return last.size != other_last.size ? last.size > other_last.size : last.cost < other_last.cost;
}

/* Among those with the fewest threads, the fastest at the largest size. */
static const series_finding *champion(const lineup *among) {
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

static bool shows_problem_better(const lineup *among, const lineup *other) {
    if (among->key->decide != other->key->decide) {
        return other->key->decide;
    }
    return text_equal(among->key->generator, other->key->generator) &&
           reaches_further(&champion(among)->time, &champion(other)->time);
}

/* Of those on its first generator that ask for the value, the one with the fastest champion. */
static const lineup *contest_of_problem(const findings *found, const char *problem) {
    const lineup *chosen = NULL;
    for (size_t c = 0; c < found->lineups.count; c++) {
        const lineup *among = &found->lineups.items[c];
        if (text_equal(among->key->problem, problem) && champion(among) &&
            (!chosen || shows_problem_better(among, chosen))) {
            chosen = among;
        }
    }
    return chosen;
}

void figures_add_overview(arena *memory, const findings *found, figure_list *all) {
    const bool crowded = found->lineups.count > MOST_LINES;
    chart drawn = {.stem = "overview",
                   .title = crowded ? "The fastest implementation of each problem"
                                    : "The fastest implementation of each part",
                   .caption = "Median time with its interval, and the fitted curves. Colours here "
                              "stand for parts, and below for implementations.",
                   .x = {"n", UNIT_SIZE, false},
                   .y = {"time", UNIT_SECONDS, false}};

    for (size_t c = 0; c < found->lineups.count; c++) {
        const lineup *among = &found->lineups.items[c];
        const series_finding *member = champion(among);
        if (!member || (crowded && among != contest_of_problem(found, among->key->problem))) {
            continue;
        }
        const sample *key = member->measured->key;
        const size_t index = drawn.lines.count;
        const char *problem =
            arena_format(memory, "%s%s", key->problem, key->decide ? " (decide)" : "");
        chart_line line = {.title = arena_format(memory, "%s: %s",
                                                 crowded ? problem : word_lineup(memory, key),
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
