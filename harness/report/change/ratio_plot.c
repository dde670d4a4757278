#include "harness/report/change/ratio_plot.h"

#include "harness/base/embedded.h"
#include "harness/base/text.h"
#include "harness/report/chart/picture.h"
#include "kernels/base/basics.h"

#include <math.h>
#include <string.h>

enum { MOST_ROWS = 80, ROW_HEIGHT = 19, LETTER_WIDTH = 7, LONGEST_NAME = 80 };

typedef LIST(const series_change *) change_list;

static double interest_of(const series_change *change) {
    return fabs(log(change->ratio.middle)) + (change->verdict >= CHANGE_FASTER ? 1000 : 0);
}

static int interest_order(const void *a, const void *b) {
    const double first = interest_of(*(const series_change *const *)a);
    const double second = interest_of(*(const series_change *const *)b);
    return (first < second) - (first > second);
}

static change_list rows_of(arena *memory, const comparison *found) {
    change_list rows = {0};
    for (size_t i = 0; i < found->series.count; i++) {
        if (!isnan(found->series.items[i].ratio.middle)) {
            PUSH(memory, rows, &found->series.items[i]);
        }
    }
    if (rows.count > MOST_ROWS) {
        qsort(rows.items, rows.count, sizeof(const series_change *), interest_order);
        rows.count = MOST_ROWS;
    }
    return rows;
}

static void write_script(arena *memory, const comparison *found, const char *stem, FILE *script) {
    const change_list rows = rows_of(memory, found);
    size_t longest = 0;
    double reach = fmax(2 * log1p(found->chosen.threshold), 0.02);
    for (size_t i = 0; i < rows.count; i++) {
        longest = flip_max_size(longest, strnlen(rows.items[i]->name, LONGEST_NAME));
        reach = fmax(reach, 1.4 * fabs(log(rows.items[i]->ratio.middle)));
    }
    gnuplot_begin(memory, script, stem, 480 + LETTER_WIDTH * (int)longest,
                  130 + ROW_HEIGHT * (int)rows.count);
    fprintf(script,
            "rows = %zu\nof = %zu\nlimit = %.9f\nreach = %.9f\nmeasure = \"%s\"\nunset ytics\n",
            rows.count, found->series.count, 1 + found->chosen.threshold, exp(reach),
            measure_name(found->chosen.on));
    for (size_t i = 0; i < rows.count; i++) {
        fprintf(
            script, "set label %s at graph 0, first %zu right offset -1,0 noenhanced\n",
            escape_gnuplot(memory, arena_format(memory, "%.*s", LONGEST_NAME, rows.items[i]->name)),
            i + 1);
    }
    fprintf(script, "set lmargin at screen %.3f\n",
            (30.0 + LETTER_WIDTH * (double)longest) / (480.0 + LETTER_WIDTH * (double)longest));
    fputs("# row, ratio, low, high, verdict\n$ratios << END\n", script);
    for (size_t i = 0; i < rows.count; i++) {
        const estimate ratio = rows.items[i]->ratio;
        fprintf(script, "%zu %.6g %.6g %.6g %s\n", i + 1, ratio.middle,
                fmin(ratio.low, ratio.middle), fmax(ratio.high, ratio.middle),
                change_verdict_name(rows.items[i]->verdict));
    }
    fprintf(script, "END\n%s", embedded_text("plots/tracking/ratios.gp"));
}

bool ratio_plot_draw(arena *memory, const comparison *found, const char *path, failure *why) {
    plot_format format = PLOT_SVG;
    if (!plot_format_of(path, &format, why)) {
        return false;
    }
    const char *name = basename(path);
    const char *folder = name == path ? "." : arena_copy(memory, path, (size_t)(name - path));
    const char *stem = arena_copy(memory, name, (size_t)(strrchr(name, '.') - name));
    output_file script;
    if (!output_open(memory, path_join(memory, folder, arena_format(memory, "%s.gp", stem)),
                     &script, why)) {
        return false;
    }
    write_script(memory, found, stem, script.stream);
    /* The user's ending may be in capitals. */
    const char *drawn =
        path_join(memory, folder, arena_format(memory, "%s.%s", stem, plot_format_name(format)));
    return output_finish(&script, why) &&
           gnuplot_draw(memory, folder, (string_list){&stem, 1, 1}, format, why) &&
           (rename(drawn, path) == 0 || fail_with(why, "%s: cannot write", path));
}
