#include "harness/commands/comparing.h"

#include "harness/base/text.h"
#include "harness/report/change/output.h"
#include "harness/report/change/ratio_plot.h"

typedef enum output_format { OUTPUT_TABLE, OUTPUT_JSON, OUTPUT_MARKDOWN } output_format;

const flag_rule compare_threshold_flags[] = {
    {"threshold", "PERCENT", "the smallest change that counts (default 3%)"},
    {0},
};

bool compare_read_threshold(const arguments *given, double *threshold, failure *why) {
    const argument *flag = argument_find(given, "threshold");
    const char *text = flag ? flag->value : "3";
    char *end = NULL;
    *threshold = strtod(text, &end) / 100;
    const bool valid =
        end != text && (!*end || text_equal(end, "%")) && *threshold >= 0 && *threshold <= 1e4;
    return valid || argument_refuse(flag, "a percentage, such as 3%", why);
}

static bool read_whole(arena *memory, const char *path, run_record *record, failure *why) {
    return record_read(memory, path, record, why) && record_check_whole(memory, record, why);
}

/* What an unfinished run did not reach may be just what regressed. */
static bool check_pass(const run_record *changed, const comparison *found, failure *why) {
    return comparison_finding_count(found) > 0 || found->gone.count == 0 ||
           !json_is_false(json_at(changed->facts, "complete")) ||
           fail_with(why, "%s is not complete, and lacks %zu of the base's benchmarks; finish it",
                     changed->path, found->gone.count);
}

static bool show(arena *memory, const comparison *found, output_format format, const char *plot,
                 failure *why) {
    if (format == OUTPUT_JSON) {
        comparison_print_json(found);
    } else if (format == OUTPUT_MARKDOWN) {
        comparison_print_markdown(memory, found, plot);
    } else {
        comparison_print_table(memory, found);
    }
    return !plot || ratio_plot_draw(memory, found, plot, why);
}

exit_status compare_runs_and_print(arena *memory, const char *base, const char *changed,
                                   const arguments *given, failure *why) {
    size_t on = COMPARE_TIME;
    size_t format = argument_switch(given, "json") ? OUTPUT_JSON : OUTPUT_TABLE;
    comparison_choices chosen = {0};
    if (!argument_choice(memory, given, "on", "time,work,instructions", &on, why) ||
        !argument_choice(memory, given, "format", "table,json,markdown", &format, why) ||
        !compare_read_threshold(given, &chosen.threshold, why)) {
        return EXIT_BAD_INPUT;
    }
    plot_format picture = PLOT_SVG;
    const char *plot = argument_text(given, "plot", NULL);
    if (plot && !ratio_plot_format(memory, plot, &picture, why)) {
        return EXIT_BAD_INPUT;
    }
    chosen.measure = (compared_measure)on;
    comparison found = {0};
    run_record before = {0};
    run_record after = {0};
    const bool shown =
        read_whole(memory, base, &before, why) && read_whole(memory, changed, &after, why) &&
        comparison_make(memory, &before, &after, chosen, &found, why) &&
        show(memory, &found, (output_format)format, plot, why) && check_pass(&after, &found, why);
    record_free(&before);
    record_free(&after);
    return !shown ? EXIT_BAD_INPUT : comparison_finding_count(&found) ? EXIT_FINDING : EXIT_OK;
}
