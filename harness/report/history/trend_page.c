#include "harness/report/history/trend_page.h"

#include "harness/analysis/history/order.h"
#include "harness/base/embedded.h"
#include "harness/base/text.h"
#include "harness/report/chart/gnuplot.h"
#include "harness/report/chart/svg.h"
#include "harness/report/history/output.h"
#include "harness/report/shell.h"

#include <string.h>

enum { MOST_PICTURES = 300, COMMIT_LABELS = 4 };

typedef LIST(const trend *) trend_list;

/* Those with a step come first. */
static trend_list trends_to_draw(arena *memory, const history *found) {
    trend_list drawn = {0};
    for (int stepped = 1; stepped >= 0; stepped--) {
        for (size_t i = 0; i < found->trends.count && drawn.count < MOST_PICTURES; i++) {
            if ((found->trends.items[i].levels.count > 1) == stepped) {
                PUSH(memory, drawn, &found->trends.items[i]);
            }
        }
    }
    return drawn;
}

static void write_script(arena *memory, const history *found, const trend *course, const char *stem,
                         FILE *script) {
    const size_t runs = found->runs.count;
    gnuplot_begin(memory, script, stem, 600, 300);
    fprintf(script, "runs = %zu\nmeasure = \"%s%s\"\nset xtics noenhanced (", runs,
            measure_name(found->on), !measure_is_time(found->on) ? "" : " (s)");
    for (size_t label = 0; label < COMMIT_LABELS; label++) {
        const size_t run = (2 * label + 1) * runs / COMMIT_LABELS / 2;
        const char *commit = basename(run_short_commit(memory, &found->runs.items[run]));
        fprintf(
            script, "%s%s %zu", label ? ", " : "",
            escape_gnuplot(memory,
                           text_join(memory,
                                     text_split(memory, arena_format(memory, "%.16s", commit), '%'),
                                     "%%")),
            run + 1);
    }
    fputs(")\n$times << END\n", script);
    for (size_t i = 0; i < course->runs.count; i++) {
        fprintf(script, "%zu %.6g\n", course->runs.items[i] + 1, course->readings.items[i]);
    }
    fputs("END\n$levels << END\n", script);
    for (size_t i = 0; i < course->levels.count; i++) {
        const level each = course->levels.items[i];
        fprintf(script, "%zu.5 %.6g\n%zu.5 %.6g\n", course->runs.items[each.first], each.height,
                course->runs.items[each.end - 1] + 1, each.height);
    }
    fprintf(script, "END\n%s", embedded_text("plots/tracking/trend.gp"));
}

static void write_steps(arena *memory, const history *found, FILE *page) {
    fputs("<h2>Lasting steps</h2>\n", page);
    if (found->steps.count == 0) {
        fputs("<p>None.</p>\n", page);
        return;
    }
    const text_table table = history_step_table(memory, found);
    const size_t columns = strlen(table.alignments);
    fputs("<div class=scroll><table><thead>", page);
    for (size_t i = 0; i < table.cells.count; i++) {
        const char *text = escape_html(memory, table.cells.items[i]);
        const char *url = history_cell_url(memory, found, i);
        fprintf(page, "%s%s<%s%s>%s", i == columns ? "</thead>" : "", i % columns ? "" : "\n<tr>",
                i < columns ? "th" : "td",
                table.alignments[i % columns] == 'r' ? " class=number" : "",
                url ? arena_format(memory, "<a href=\"%s\">%s</a>", escape_html(memory, url), text)
                    : text);
    }
    fputs("</table></div>\n", page);
}

static void write_figure(arena *memory, const trend *course, const char *folder, const char *stem,
                         FILE *page) {
    const char *picture = arena_format(memory, "%s/%s.svg", folder, stem);
    file_bytes bytes;
    failure not_drawn;
    const char *svg =
        file_read(memory, picture, &bytes, &not_drawn) ? svg_compact(memory, bytes, stem) : NULL;
    fprintf(page, "<figure><h3>%s</h3>%s</figure>\n",
            escape_html(memory, trend_title(memory, course)), svg ? svg : "<p>Not drawn.</p>");
}

static bool write_page(arena *memory, const history *found, trend_list drawn, string_list stems,
                       const char *folder, failure *why) {
    output_file page;
    if (!output_open(memory, path_join(memory, folder, "index.html"), &page, why)) {
        return false;
    }
    shell_begin(memory, "flipbench history", "plots/tracking/trend.css", page.stream);
    fprintf(
        page.stream,
        "<p>%zu benchmarks over %zu runs, from <code>%s</code> to <code>%s</code>.</p>\n",
        found->benchmark_count, found->runs.count,
        escape_html(memory, run_short_commit(memory, &found->runs.items[0])),
        escape_html(memory, run_short_commit(memory, &found->runs.items[found->runs.count - 1])));
    for (size_t i = 0; i < found->warnings.count; i++) {
        fprintf(page.stream, "<p class=warning>%s</p>\n",
                escape_html(memory, found->warnings.items[i]));
    }
    write_steps(memory, found, page.stream);
    fprintf(page.stream,
            "<h2>Trends</h2>\n<p class=faint>A dot is a run, and the line is the level found. "
            "%zu of %zu trends are drawn, those with steps first.</p>\n<div class=trends>\n",
            drawn.count, found->trends.count);
    for (size_t i = 0; i < drawn.count; i++) {
        write_figure(memory, drawn.items[i], folder, stems.items[i], page.stream);
    }
    fputs("</div>\n", page.stream);
    shell_end(page.stream);
    return output_finish(&page, why);
}

bool trend_page_write(arena *memory, const history *found, const char *folder, failure *why) {
    const trend_list drawn = trends_to_draw(memory, found);
    string_list stems = {0};
    for (size_t i = 0; i < drawn.count; i++) {
        PUSH(memory, stems, arena_format(memory, "trend-%zu", i + 1));
        output_file script;
        if (!output_open(memory, arena_format(memory, "%s/%s.gp", folder, stems.items[i]), &script,
                         why)) {
            return false;
        }
        write_script(memory, found, drawn.items[i], stems.items[i], script.stream);
        if (!output_finish(&script, why)) {
            return false;
        }
    }
    if (!gnuplot_draw(memory, folder, stems, PLOT_SVG, why)) {
        tell_user("note: the page lacks pictures: %s", why->message);
    }
    return write_page(memory, found, drawn, stems, folder, why);
}
