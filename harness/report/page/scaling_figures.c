#include "harness/report/page/figures.h"
#include "harness/report/wording.h"

#include <inttypes.h>
#include <math.h>

static chart_line scaling_line(arena *memory, const run_palette *palette, const lineup *among,
                               const scaling *found) {
    chart_line line = palette_line(memory, palette, among, found->base);
    if (!found->weak) {
        line.title = arena_format(memory, "%s, %s = %" PRIu64, found->base->key->implementation,
                                  word_size_name(among->key), found->size);
    }
    return line;
}

/* Efficiency is the speed-up over the ceiling, or over the threads where none was measured. */
static void add_chart(arena *memory, const run_palette *palette, const lineup *among, chart drawn,
                      bool efficiency, figure_list *all) {
    chart_line ideal = {.title = "ideal", .limit = true};
    for (size_t i = 0; i < among->scalings.count; i++) {
        const scaling *found = &among->scalings.items[i];
        if (found->base >= among->members->measured + plotted_members(among)) {
            break;
        }
        const bool longest = found->points.count > ideal.points.count;
        ideal.points.count = longest ? 0 : ideal.points.count;
        chart_line line = scaling_line(memory, palette, among, found);
        chart_line copies = line;
        copies.title =
            arena_format(memory, "%s, separate copies", found->base->key->implementation);
        copies.variation++;
        for (size_t k = 0; k < found->points.count; k++) {
            const scaling_point *point = &found->points.items[k];
            const estimate speedup = point->speedup;
            const double threads = (double)point->threads;
            const double growth = threads / (double)found->points.items->threads;
            const double scale = efficiency ? 1 / scaling_ideal(found, point) : 1;
            chart_add_point(memory, &drawn, &line,
                            (chart_point){threads, scale * speedup.middle, scale * speedup.low,
                                          scale * speedup.high, scale * speedup.middle});
            const double ceiling = efficiency ? NAN : point->ceiling;
            chart_add_point(memory, &drawn, &copies,
                            (chart_point){threads, ceiling, ceiling, ceiling, ceiling});
            const double best = efficiency ? 1 : growth;
            if (longest) {
                chart_add_point(memory, &drawn, &ideal,
                                (chart_point){threads, best, best, best, best});
            }
        }
        chart_add_line(memory, &drawn, line);
        chart_add_line(memory, &drawn, copies);
    }
    chart_add_line(memory, &drawn, ideal);
    figures_add(memory, among, drawn, all);
}

void figures_add_scaling(arena *memory, const run_palette *palette, const lineup *among,
                         figure_list *all) {
    const bool weak = scales_weakly(among->key);
    const axis threads = {"threads", UNIT_SIZE, false};
    add_chart(
        memory, palette, among,
        (chart){.stem = "speedup",
                .caption = weak ? "Work done in a second, over that of the fewest threads."
                                : "Speed-up over the same implementation on the fewest threads.",
                .x = threads,
                .y = {weak ? "scaled speed-up" : "speed-up", UNIT_NUMBER, true}},
        false, all);
    add_chart(memory, palette, among,
              (chart){.stem = "efficiency",
                      .caption = "The speed-up as a share of what separate copies reach, if that "
                                 "was measured, and else of the threads.",
                      .x = threads,
                      .y = {"efficiency", UNIT_SHARE, true}},
              true, all);
}
