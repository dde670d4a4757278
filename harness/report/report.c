#include "harness/report/report.h"

#include "harness/base/text.h"
#include "harness/report/cell_table.h"
#include "harness/report/chart/svg.h"
#include "harness/report/page/page.h"
#include "harness/report/terminal.h"
#include "harness/report/verdict_table.h"
#include "kernels/base/basics.h"

#include <string.h>
#include <unistd.h>

static const struct {
    const char *name;
    void (*write)(arena *memory, const findings *found, FILE *stream);
} tables[] = {{"summary.csv", cells_write_csv},
              {"verdicts.md", verdicts_write_markdown},
              {"verdicts.tex", verdicts_write_latex},
              {"verdicts.csv", verdicts_write_csv}};

static bool write_tables(arena *memory, const findings *found, failure *why) {
    for (size_t i = 0; i < FLIP_COUNT(tables); i++) {
        output_file file;
        if (!output_open(memory, path_join(memory, found->record->path, tables[i].name), &file,
                         why)) {
            return false;
        }
        tables[i].write(memory, found, file.stream);
        if (!output_finish(&file, why)) {
            return false;
        }
    }
    return true;
}

/* Replaces gnuplot's SVG by its compact form, and keeps that for the page. */
static bool keep_picture(arena *memory, const char *folder, size_t place, figure *shown,
                         failure *why) {
    const char *path = path_join(memory, folder, arena_format(memory, "%s.svg", shown->drawn.stem));
    arena scratch = {0};
    file_bytes bytes;
    if (file_read(&scratch, path, &bytes, why)) {
        const bool left_from_earlier = text_starts_with(bytes.data, "<svg");
        shown->svg = left_from_earlier
                         ? arena_copy(memory, bytes.data, strcspn(bytes.data, "\n"))
                         : svg_compact(memory, bytes, arena_format(memory, "f%zu", place));
    }
    arena_free(&scratch);
    output_file file;
    if (!shown->svg || !output_open(memory, path, &file, why)) {
        return !shown->svg;
    }
    fprintf(file.stream, "%s\n", shown->svg);
    return output_finish(&file, why);
}

/* An earlier picture outlives a missing gnuplot only if it still shows the same data. */
static bool write_chart(const chart *drawn, const char *folder, failure *why) {
    arena memory = {0};
    const char *path = path_join(&memory, folder, drawn->stem);
    const char *data_path = arena_format(&memory, "%s.dat", path);
    file_bytes before = {0};
    file_bytes after = {0};
    const bool existed = file_read(&memory, data_path, &before, why);
    const bool written =
        chart_write(&memory, drawn, folder, why) && file_read(&memory, data_path, &after, why);
    for (plot_format format = PLOT_SVG; format <= PLOT_PNG; format++) {
        if (!existed || !text_equal(before.data, after.data)) {
            unlink(arena_format(&memory, "%s.%s", path, plot_format_name(format)));
        }
    }
    arena_free(&memory);
    return written;
}

static bool draw_figures(arena *memory, const char *run, const char *folder, figure_list figures,
                         plot_format format, failure *why) {
    string_list stems = {0};
    for (size_t i = 0; i < figures.count; i++) {
        if (!write_chart(&figures.items[i].drawn, folder, why)) {
            return false;
        }
        PUSH(memory, stems, figures.items[i].drawn.stem);
    }
    if (!gnuplot_draw(memory, folder, stems, PLOT_SVG, why) ||
        (format != PLOT_SVG && !gnuplot_draw(memory, folder, stems, format, why))) {
        tell_user(
            "note: %s\nThe plots' scripts and data are kept; 'flipbench report %s' draws them.",
            why->message, text_for_shell(memory, run));
    }
    for (size_t i = 0; i < figures.count; i++) {
        if (!keep_picture(memory, folder, i, &figures.items[i], why)) {
            return false;
        }
    }
    return true;
}

static bool write_page(arena *memory, const findings *found, plot_format format, failure *why) {
    const char *folder = found->record->path;
    const char *plots = json_is_true(json_at(found->record->facts, "study.plot_folder"))
                            ? path_join(memory, folder, "plots")
                            : folder;
    const figure_list figures = figures_of(memory, found);
    output_file file;
    if (!folder_make(plots, why) || !draw_figures(memory, folder, plots, figures, format, why) ||
        !output_open(memory, path_join(memory, folder, "index.html"), &file, why)) {
        return false;
    }
    page_write(memory, found, figures, file.stream);
    return output_finish(&file, why);
}

exit_status report_run(arena *memory, const char *folder, plot_format format, bool brief,
                       failure *why) {
    run_record record;
    if (!record_read_folder(memory, folder, &record, why)) {
        return EXIT_BAD_INPUT;
    }
    const findings found = findings_of(memory, &record, &(judging_rules){0});
    /* Files come first, so that a closed pipe cannot cost them; a full disk costs no table. */
    const bool written =
        write_tables(memory, &found, why) && write_page(memory, &found, format, why);
    (brief ? terminal_print_brief : terminal_print)(memory, &found);
    if (written) {
        printf("Report: %s\n", text_printable(memory, path_join(memory, folder, "index.html")));
    }
    record_free(&record);
    return !written ? EXIT_BAD_INPUT : has_negative_finding(&found) ? EXIT_FINDING : EXIT_OK;
}
