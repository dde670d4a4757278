#include "harness/commands/comparing.h"

#include "harness/base/text.h"
#include "harness/report/change/output.h"
#include "harness/report/change/ratio_plot.h"
#include "harness/report/chart/picture.h"

#include <limits.h>

const flag_rule compare_threshold_flags[] = {
    {"threshold", "PERCENT", "the smallest change that counts (default 3%)"},
    {0},
};

const flag_rule compare_output_flags[] = {
    {"on", "time|cpu|work|instructions", "what is judged (default time, on the wall clock)"},
    {"format", "table|json|markdown", "the output (default table)"},
    {"json", NULL, "the same as --format json"},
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

bool compare_read_output(arena *memory, const arguments *given, measure *on, output_format *format,
                         failure *why) {
    size_t judged = MEASURE_TIME;
    size_t shown = argument_switch(given, "json") ? OUTPUT_JSON : OUTPUT_TABLE;
    const bool read =
        argument_choice(memory, given, "on", "time,work,instructions,cpu", &judged, why) &&
        argument_choice(memory, given, "format", "table,json,markdown", &shown, why);
    *on = (measure)judged;
    *format = (output_format)shown;
    return read;
}

bool compare_read_runs(arena *memory, string_list paths, record_list *runs, failure *why) {
    json_t *path_of_place = json_object();
    bool fit = records_read(memory, paths, runs, why);
    for (size_t i = 0; fit && i < runs->count; i++) {
        const char *path = runs->items[i].path;
        char resolved[PATH_MAX];
        const char *place = realpath(path, resolved) ? resolved : path;
        const char *twin = json_string_value(json_object_get(path_of_place, place));
        fit = record_check_whole(memory, &runs->items[i], why) &&
              (!twin ||
               fail_with(why, "%s and %s are the same run, which would count twice", twin, path));
        json_object_set_new_nocheck(path_of_place, place, json_of_text(path));
    }
    json_decref(path_of_place);
    return fit;
}

/* What an unfinished run did not reach may be just what regressed. */
static bool check_pass(record_list changed, const comparison *found, failure *why) {
    for (size_t i = 0; found->gone.count > 0 && i < changed.count; i++) {
        if (comparison_finding_count(found) == 0 &&
            json_is_false(json_at(changed.items[i].facts, "complete"))) {
            return fail_with(
                why, "%s is not complete, and lacks %zu of the base's benchmarks; finish it",
                changed.items[i].path, found->gone.count);
        }
    }
    return true;
}

typedef struct compare_order {
    comparison_choices chosen;
    output_format format;
    const char *plot;
} compare_order;

static exit_status judge_and_show(arena *memory, record_list base, record_list changed,
                                  compare_order order, failure *why) {
    const compared_side before = side_of_runs(memory, base);
    const compared_side after = side_of_runs(memory, changed);
    comparison found;
    if (!comparison_make(memory, &before, &after, order.chosen, &found, why)) {
        return EXIT_BAD_INPUT;
    }
    if (order.format == OUTPUT_JSON) {
        comparison_print_json(&found);
    } else if (order.format == OUTPUT_MARKDOWN) {
        comparison_print_markdown(memory, &found, order.plot);
    } else {
        comparison_print_table(memory, &found);
    }
    fflush(stdout);
    for (size_t i = 0; i < found.warnings.count; i++) {
        tell_user("warning: %s", found.warnings.items[i]);
    }
    if ((order.plot && !ratio_plot_draw(memory, &found, order.plot, why)) ||
        !check_pass(changed, &found, why)) {
        return EXIT_BAD_INPUT;
    }
    return comparison_finding_count(&found) ? EXIT_FINDING : EXIT_OK;
}

exit_status compare_sides_and_print(arena *memory, string_list base, string_list changed,
                                    const arguments *given, failure *why) {
    compare_order order = {.chosen.strict = argument_switch(given, "strict"),
                           .plot = argument_text(given, "plot", NULL)};
    plot_format picture = PLOT_SVG;
    if (!compare_read_output(memory, given, &order.chosen.on, &order.format, why) ||
        !compare_read_threshold(given, &order.chosen.threshold, why) ||
        (order.plot && !plot_format_of(order.plot, &picture, why))) {
        return EXIT_BAD_INPUT;
    }
    const argument *pattern = argument_find(given, "filter");
    regex_t filter;
    if (pattern && regcomp(&filter, pattern->value, REG_EXTENDED | REG_NOSUB) != 0) {
        argument_refuse(pattern, "a regular expression, such as '^dff/(rows|simd)/'", why);
        return EXIT_BAD_INPUT;
    }
    order.chosen.filter = pattern ? &filter : NULL;
    record_list before = {0};
    record_list after = {0};
    const exit_status status = compare_read_runs(memory, base, &before, why) &&
                                       compare_read_runs(memory, changed, &after, why)
                                   ? judge_and_show(memory, before, after, order, why)
                                   : EXIT_BAD_INPUT;
    records_free(before);
    records_free(after);
    if (pattern) {
        regfree(&filter);
    }
    return status;
}

exit_status compare_runs_and_print(arena *memory, const char *base, const char *changed,
                                   const arguments *given, failure *why) {
    return compare_sides_and_print(memory, (string_list){&base, 1, 1},
                                   (string_list){&changed, 1, 1}, given, why);
}
