#include "harness/report/chart/gnuplot.h"

#include "harness/base/embedded.h"
#include "harness/base/program.h"
#include "harness/base/text.h"
#include "kernels/base/basics.h"

#include <unistd.h>

/* Starting gnuplot costs more than a plot does. */
enum { SCRIPTS_PER_PROCESS = 200 };

const char *plot_format_name(plot_format format) {
    static const char *const names[] = {"svg", "pdf", "png"};
    return names[format];
}

const char *plot_colour(size_t index) {
    static const char *const colours[PLOT_COLOUR_COUNT] = {"#0072B2", "#D55E00", "#009E73",
                                                           "#CC79A7", "#E69F00", "#56B4E9",
                                                           "#000000", "#882255", "#999933"};
    return colours[index % PLOT_COLOUR_COUNT];
}

const char *gnuplot_file(arena *memory, const char *name) {
    return escape_gnuplot(memory, *name == '/' ? name : arena_format(memory, "./%s", name));
}

void gnuplot_begin(arena *memory, FILE *script, const char *stem, int width, int height) {
    fprintf(script, "reset\nstem = %s\nwidth = %d\nheight = %d\n%s", gnuplot_file(memory, stem),
            width, height, embedded_text("plots/style.gp"));
}

static bool run_scripts(arena *memory, const char *folder, const char *const *stems, size_t count,
                        plot_format format, failure *why) {
    string_list words = {0};
    PUSH(memory, words, "gnuplot");
    PUSH(memory, words, "--default-settings");
    PUSH(memory, words, "-e");
    PUSH(memory, words, arena_format(memory, "format='%s'", plot_format_name(format)));
    for (size_t i = 0; i < count; i++) {
        PUSH(memory, words, arena_format(memory, "./%s.gp", stems[i]));
    }
    PUSH(memory, words, NULL);
    return program_run(memory, words.items, folder, NULL, why);
}

static void remove_picture(arena *memory, const char *folder, const char *stem,
                           plot_format format) {
    unlink(
        path_join(memory, folder, arena_format(memory, "%s.%s", stem, plot_format_name(format))));
}

bool gnuplot_draw(arena *memory, const char *folder, string_list stems, plot_format format,
                  failure *why) {
    bool drawn = true;
    for (size_t first = 0; first < stems.count; first += SCRIPTS_PER_PROCESS) {
        const size_t count = flip_min_size(SCRIPTS_PER_PROCESS, stems.count - first);
        failure cause;
        if (run_scripts(memory, folder, stems.items + first, count, format, &cause)) {
            continue;
        }
        if (text_starts_with(cause.message, "cannot run")) {
            return fail_with(why, "%s", cause.message);
        }
        for (size_t i = first; i < first + count; i++) {
            if (!run_scripts(memory, folder, stems.items + i, 1, format, &cause)) {
                remove_picture(memory, folder, stems.items[i], format);
                drawn = drawn && fail_with(why, "%s", cause.message);
            }
        }
    }
    return drawn;
}
