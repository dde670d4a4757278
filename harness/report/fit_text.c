#include "harness/base/text.h"
#include "harness/report/contest_text.h"
#include "harness/report/fit_output.h"
#include "harness/report/wording.h"
#include "kernels/base/basics.h"

static void print_line(arena *memory, const char *label, const char *text) {
    printf("  %-13s %s\n", label, text_printable(memory, text));
}

static void print_curve(arena *memory, const growth_fit *fit, const char *size_name) {
    const char *label = measure_name(fit->on);
    if (fit->obstacle) {
        print_line(memory, label, arena_format(memory, "no fit: %s", fit->obstacle));
        return;
    }
    print_line(memory, label,
               arena_format(memory, "exponent %s, from %s", word_exponent(memory, fit),
                            word_sizes(memory, fit)));
    print_line(memory, "  best model", word_models(memory, fit, size_name));
    const string_list bends = word_bends(memory, fit, size_name);
    for (size_t i = 0; i < bends.count; i++) {
        print_line(memory, "  bend", bends.items[i]);
    }
}

static void print_fit(arena *memory, const series *measured, const growth_fit *fit) {
    print_curve(memory, fit, word_size_name(measured->key));
    if (fit->slopes.count > 0) {
        print_line(memory, "  slopes", word_slopes(memory, fit));
    }
    const char *spread = word_spread(memory, measured, fit->on);
    if (*spread) {
        print_line(memory, "  instances", spread);
    }
}

/* Without a claim, the question is likely to be which of the usual classes this is. */
static void print_usual_class(arena *memory, const growth_fit *fit) {
    static const char *const usual[] = {"constant", "near-linear", "quadratic", "near-quadratic",
                                        "cubic"};
    const char *held = NULL;
    for (size_t i = 0; !held && i < FLIP_COUNT(usual); i++) {
        claim stated;
        failure why;
        if (claim_parse(usual[i], &stated, &why) &&
            claim_judge_by(memory, &stated, fit).verdict == CLAIM_HOLDS) {
            held = usual[i];
        }
    }
    print_line(memory, "no claim",
               held ? arena_format(memory, "--claim %s would hold", held)
                    : "state one with --claim");
}

static void print_member(arena *memory, const series_finding *member, const judging_rules *rules) {
    const sample *key = member->measured->key;
    printf("%s\n", text_printable(memory, member->measured->name));
    const measure headline = headline_measure(rules);
    for (measure on = MEASURE_TIME; on <= MEASURE_INSTRUCTIONS; on++) {
        const growth_fit *fit = fit_on(member, on);
        if (on == headline || (!judges_by_one(rules) && fit->points.count > 0)) {
            print_fit(memory, member->measured, fit);
        }
    }
    for (size_t i = 0; i < member->claims.count; i++) {
        const judged_claim *judged = &member->claims.items[i];
        const char *reason = word_reason(memory, member, judged);
        print_line(memory, claim_verdict_name(judged->result.verdict),
                   arena_format(memory, "%s%s%s", word_claim(memory, judged), *reason ? ": " : "",
                                reason));
    }
    const char *failures = word_failures(memory, member->measured);
    if (member->claims.count == 0 && *failures) {
        print_line(memory, "not fitted", failures);
    }
    if (member->claims.count == 0 && !key->yardstick && !fit_on(member, headline)->obstacle) {
        print_usual_class(memory, fit_on(member, headline));
    }
    putchar('\n');
}

static void print_comparisons(arena *memory, const lineup *among) {
    if (among->crossings.count + among->scalings.count == 0) {
        return;
    }
    puts(*among->key->problem ? text_printable(memory, word_lineup(memory, among->key))
                              : "Between the series");
    for (size_t i = 0; i < among->crossings.count; i++) {
        print_line(memory, "crossing", word_crossing(memory, &among->crossings.items[i]));
    }
    for (size_t i = 0; i < among->scalings.count; i++) {
        print_line(memory, "scaling", word_scaling(memory, &among->scalings.items[i]));
    }
    putchar('\n');
}

void findings_print(arena *memory, const findings *found, const judging_rules *rules) {
    for (size_t c = 0; c < found->lineups.count; c++) {
        const lineup *among = &found->lineups.items[c];
        for (size_t i = 0; !scales_weakly(among->key) && i < among->member_count; i++) {
            print_member(memory, &among->members[i], rules);
        }
        if (headline_measure(rules) == MEASURE_TIME) {
            print_comparisons(memory, among);
        }
    }
    const string_list gaps = word_gaps(memory, found);
    for (size_t i = 0; i < gaps.count; i++) {
        puts(gaps.items[i]);
    }
    if (claim_count(found) > 0) {
        puts(word_tally(memory, found->verdict_counts));
    }
    contests_print(memory, found);
}
