/* flipbench fit: exponents, and verdicts on claims. */
#include "harness/commands/cli/command.h"
#include "harness/commands/input_flags.h"
#include "harness/report/chart/picture.h"
#include "harness/report/fit_output.h"
#include "harness/results/foreign/foreign.h"

static bool read_rules(arena *memory, const arguments *given, judging_rules *rules, failure *why) {
    enum { ON_BOTH, ON_TIME, ON_WORK, ON_INSTRUCTIONS };
    size_t on = ON_BOTH;
    if (!argument_choice(memory, given, "on", "both,time,work,instructions", &on, why)) {
        return false;
    }
    *rules = (judging_rules){.skip_time = on == ON_WORK,
                             .skip_work = on == ON_TIME,
                             .on_instructions = on == ON_INSTRUCTIONS};
    const string_list texts = argument_all(memory, given, "claim");
    for (size_t i = 0; i < texts.count; i++) {
        claim stated;
        if (!claim_parse(texts.items[i], &stated, why)) {
            return fail_with(why, "--claim: %s", why->message);
        }
        PUSH(memory, rules->claims, stated);
    }
    return true;
}

static bool read_timings(arena *memory, const arguments *given, run_record *record, failure *why) {
    const char *path = given->words.items[0];
    input_choices table;
    if (!input_choices_read(memory, given, 1, &table, why)) {
        return false;
    }
    const timing_choices choices = {argument_text(given, "size", NULL),
                                    argument_text(given, "time", NULL),
                                    argument_text(given, "series", NULL), *table.files};
    if (folder_exists(path) && (choices.size || choices.time || choices.series)) {
        return fail_with(why,
                         "--size, --time and --series are for other tools' files, and %s is a "
                         "run's folder",
                         path);
    }
    return folder_exists(path) ? record_read_folder(memory, path, record, why)
                               : foreign_read(memory, path, choices, record, why);
}

static exit_status fit(arena *memory, const arguments *given, failure *why) {
    const char *plot = argument_text(given, "plot", NULL);
    plot_format format = PLOT_SVG;
    judging_rules rules;
    run_record record;
    if (!read_rules(memory, given, &rules, why) ||
        (plot &&
         (!plot_format_of(plot, &format, why) || !output_check(memory, plot, given->words, why))) ||
        !read_timings(memory, given, &record, why)) {
        return EXIT_BAD_INPUT;
    }
    const findings found = findings_of(memory, &record, &rules);
    if (argument_switch(given, "json")) {
        json_print(findings_as_json(memory, &found, headline_measure(&rules)), stdout);
    } else {
        findings_print(memory, &found, &rules);
    }
    const bool drawn = !plot || findings_plot(memory, &found, headline_measure(&rules), plot, why);
    record_free(&record);
    if (!drawn) {
        return EXIT_BAD_INPUT;
    }
    const size_t unsettled = found.verdict_counts[CLAIM_INCONCLUSIVE] + (claim_count(&found) == 0);
    return has_negative_finding(&found) || (argument_switch(given, "strict") && unsettled)
               ? EXIT_FINDING
               : EXIT_OK;
}

const command fit_command = {
    .name = "fit",
    .words = "DIR|FILE",
    .fewest_words = 1,
    .most_words = 1,
    .summary = "fit the growth of each series, and judge claims of complexity",
    .description =
        "Reads a run's folder; a table with the columns n and seconds, where repeats are rows; or "
        "the "
        "results of Google Benchmark, hyperfine or pytest-benchmark. For each series it gives the "
        "exponent with a 95% interval, the best model, the slopes between sizes and any bend, on "
        "time, work counts and instructions; then where curves cross, and what more threads "
        "bring.\n"
        "A claim is near-linear (n times up to two logarithms), quadratic, subquadratic, a form "
        "such "
        "as 'n^2 / log n', or a bound such as 'O(n^2)' or 'Omega(n log n)'. It holds, is refuted, "
        "or "
        "is inconclusive. A refuted claim gives status 1, as does a wrong or crashed cell in a "
        "run.",
    .flags = {(const flag_rule[]){
        {"claim", "CLAIM", "judge this, in place of a run's own claims; may be repeated"},
        {"on", "both|time|work|instructions",
         "judge by one measure alone; both weighs all there are"},
        {"plot", "FILE",
         "draw the curves into this .svg, .pdf or .png, and their slopes beside it"},
        {"size", "NAME",
         "the column or argument that is the size (default n); or its place, from 1, in a name of "
         "Google Benchmark's"},
        {"time", "COLUMN", "a table's column of times; its name may end in a unit, as in sort_ms"},
        {"series", "LIST", "the columns that tell a table's series apart, if not all that seem to"},
        {"header", "LINE", "the line that names a table's columns"},
        {"separator", "comma|semicolon|tab|space|bar", "what separates a table's columns"},
        {"decimal", "point|comma", "a table's decimal mark"},
        {"comment", "MARK", "what begins a table's comment lines, or none"},
        {"strict", NULL, "give status 1 unless there are claims and all hold"},
        {"json", NULL, "print JSON"},
        {0}}},
    .examples =
        (const command_example[]){
            {"judge the claims of a run", "flipbench fit results/demo"},
            {"is my sort near-linear?", "flipbench fit examples/timings.csv --claim near-linear"},
            {"a bound on any Google Benchmark program", "flipbench fit out.json --claim 'O(n^2)'"},
            {"a gate for a noisy CI machine", "flipbench fit results/ci --on work --strict"},
            {0}},
    .run = fit,
};
