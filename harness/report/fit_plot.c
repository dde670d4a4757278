#include "harness/base/text.h"
#include "harness/report/chart/picture.h"
#include "harness/report/fit_output.h"
#include "harness/report/page/figures.h"

#include <string.h>

static bool save_chart(arena *memory, chart drawn, const char *path, failure *why) {
    const char *folder = picture_begin(memory, why);
    drawn.stem = PICTURE_STEM;
    if (!folder ||
        !picture_finish(memory, folder, chart_write(memory, &drawn, folder, why), path, why)) {
        return false;
    }
    tell_user("note: drew %s", path);
    return true;
}

bool findings_plot(arena *memory, const findings *found, measure on, const char *path,
                   failure *why) {
    const run_palette palette = palette_of(memory, found);
    const char *ending = strrchr(path, '.');
    const char *stem = arena_copy(memory, path, (size_t)(ending - path));
    size_t drawn = 0;
    for (size_t i = 0; i < found->lineups.count; i++) {
        figure_list both = {0};
        figures_add_fits(memory, &palette, &found->lineups.items[i], on, &both);
        figures_add_slopes(memory, &palette, &found->lineups.items[i], on, &both);
        drawn += both.count > 0;
        const char *number = drawn > 1 ? arena_format(memory, "_%zu", drawn) : "";
        for (size_t k = 0; k < both.count; k++) {
            chart each = both.items[k].drawn;
            each.title = found->record->foreign ? basename(found->record->path) : each.title;
            if (!save_chart(
                    memory, each,
                    arena_format(memory, "%s%s%s%s", stem, number, k ? "_slope" : "", ending),
                    why)) {
                return false;
            }
        }
    }
    return drawn > 0 || fail_with(why, "--plot: there is no %s to draw", measure_name(on));
}
