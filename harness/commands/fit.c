/* flipbench fit: exponents, and verdicts on claims. */
#include "harness/commands/cli/command.h"
#include "harness/report/fit_output.h"

static bool read_rules(arena *memory, const arguments *given, judging_rules *rules, failure *why) {
    enum { ON_BOTH, ON_TIME, ON_WORK };
    size_t on = ON_BOTH;
    if (!argument_choice(memory, given, "on", "both,time,work", &on, why)) {
        return false;
    }
    *rules = (judging_rules){.skip_time = on == ON_WORK, .skip_work = on == ON_TIME};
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

static exit_status fit(arena *memory, const arguments *given, failure *why) {
    judging_rules rules;
    run_record record;
    if (!read_rules(memory, given, &rules, why) ||
        !record_read(memory, given->words.items[0], &record, why)) {
        return EXIT_BAD_INPUT;
    }
    const findings found = findings_of(memory, &record, &rules);
    if (argument_switch(given, "json")) {
        json_print(findings_as_json(memory, &found, rules.skip_time ? MEASURE_WORK : MEASURE_TIME),
                   stdout);
    } else {
        findings_print(memory, &found, &rules);
    }
    record_free(&record);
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
        "Reads a run's folder, a CSV file with the columns n and seconds (and perhaps name; "
        "repeats are rows), or Google Benchmark's JSON. For each series it gives the exponent with "
        "a 95% interval, the best model, the sizes used and any bend, on time and on work counts; "
        "then where curves cross, and what more threads bring.\n"
        "A claim is near-linear (n times up to two logarithms), quadratic, near-quadratic, a form "
        "such as 'n^2 log n', or an upper bound such as 'O(n^2)'. It holds, is refuted, or is "
        "inconclusive. A refuted claim gives status 1, as does a wrong or crashed cell in a run.",
    .flags = {(const flag_rule[]){
        {"claim", "CLAIM", "judge this, in place of a run's own claims; may be repeated"},
        {"on", "both|time|work", "what to judge by; work counts alone are free of noise"},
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
