#include "harness/report/terminal.h"

#include "harness/base/text.h"
#include "harness/report/cell_table.h"
#include "harness/report/contest_text.h"
#include "harness/report/wording.h"

static void print_times(const lineup *among) {
    arena memory = {0};
    printf("%s\n", text_printable(&memory, word_lineup(&memory, among->key)));
    const text_table table = cell_table(&memory, among);
    table_print(&memory, &table, stdout);
    for (size_t i = 0; i < among->scalings.count; i++) {
        printf("%s.\n", text_printable(&memory, word_scaling(&memory, &among->scalings.items[i])));
    }
    putchar('\n');
    arena_free(&memory);
}

static const char *exponents(arena *memory, const series_finding *member) {
    static const char *const labels[] = {[MEASURE_TIME] = "",
                                         [MEASURE_WORK] = "on work counts ",
                                         [MEASURE_INSTRUCTIONS] = "on instructions "};
    string_list all = {0};
    for (measure on = MEASURE_TIME; on <= MEASURE_INSTRUCTIONS; on++) {
        if (!fit_on(member, on)->obstacle) {
            PUSH(memory, all,
                 arena_format(memory, "%s%s", labels[on],
                              word_exponent(memory, fit_on(member, on))));
        }
    }
    return all.count ? arena_format(memory, ": exponent %s", text_join(memory, all, ", ")) : "";
}

/* "dff on walks is quadratic by rows" */
static const char *word_verdict(arena *memory, const series_finding *member,
                                const judged_claim *judged) {
    static const char *const verbs[] = {[CLAIM_HOLDS] = "is",
                                        [CLAIM_INCONCLUSIVE] = "may or may not be",
                                        [CLAIM_REFUTED] = "is not"};
    const sample *key = member->measured->key;
    return arena_format(memory, "%s %s %s by %s", word_lineup(memory, key),
                        verbs[judged->result.verdict], word_claim(memory, judged),
                        word_member(memory, key));
}

static void print_verdict(arena *memory, const series_finding *member, const judged_claim *judged) {
    const char *reason = word_reason(memory, member, judged);
    const char *sentence = arena_format(memory, "%s%s%s%s.", word_verdict(memory, member, judged),
                                        exponents(memory, member), *reason ? "; " : "", reason);
    printf("%-13s %s\n", claim_verdict_name(judged->result.verdict),
           text_printable(memory, sentence));
}

/* Gives how many it left out because there is no fit at all, as with one size. */
static size_t print_verdicts(arena *memory, const lineup *among, claim_verdict verdict) {
    size_t unfitted = 0;
    for (size_t i = 0; i < among->member_count; i++) {
        const series_finding *member = &among->members[i];
        for (size_t k = 0; k < member->claims.count; k++) {
            if (member->claims.items[k].result.verdict != verdict) {
                continue;
            }
            if (!shows_growth(member)) {
                unfitted++;
            } else {
                print_verdict(memory, member, &member->claims.items[k]);
            }
        }
    }
    return unfitted;
}

static void print_gaps(arena *memory, const findings *found) {
    const string_list gaps = word_gaps(memory, found);
    for (size_t i = 0; i < gaps.count; i++) {
        puts(gaps.items[i]);
    }
}

void terminal_print(arena *memory, const findings *found) {
    for (size_t c = 0; c < found->lineups.count; c++) {
        print_times(&found->lineups.items[c]);
    }
    print_gaps(memory, found);
    /* The worst come last, where they stay in sight. */
    size_t unfitted = 0;
    for (claim_verdict verdict = CLAIM_HOLDS; verdict <= CLAIM_REFUTED; verdict++) {
        for (size_t c = 0; c < found->lineups.count; c++) {
            unfitted += print_verdicts(memory, &found->lineups.items[c], verdict);
        }
    }
    if (unfitted > 0) {
        printf("Growth is not judged for %zu %s with fewer than three good sizes.\n", unfitted,
               unfitted == 1 ? "claim" : "claims");
    }
    if (unfitted < claim_count(found)) {
        puts(word_tally(memory, found->verdict_counts));
    }
    contests_print(memory, found);
}

static void add_brief_verdicts(arena *memory, const series_finding *member, string_list *lines) {
    for (size_t k = 0; k < member->claims.count; k++) {
        const judged_claim *judged = &member->claims.items[k];
        const claim_verdict verdict = judged->result.verdict;
        if (judged->source == FROM_IMPLEMENTATION && verdict != CLAIM_REFUTED) {
            continue;
        }
        const char *exponent = word_exponent(memory, &member->time);
        PUSH(memory, *lines,
             arena_format(memory, "%s: %s%s%s.", claim_verdict_name(verdict),
                          word_verdict(memory, member, judged), *exponent ? ", with exponent " : "",
                          exponent));
    }
}

static string_list brief_lines(arena *memory, const lineup *among, contest_list contests) {
    string_list lines = {0};
    for (size_t i = 0; i < among->member_count; i++) {
        add_brief_verdicts(memory, &among->members[i], &lines);
    }
    for (size_t i = 0; i < contests.count; i++) {
        const contest *each = &contests.items[i];
        for (size_t k = 0; each->among == among && k < each->answers.count; k++) {
            PUSH(memory, lines, word_contest_answer(memory, &each->answers.items[k]));
        }
    }
    return lines;
}

void terminal_print_brief(arena *memory, const findings *found) {
    const contest_list contests = contests_of(memory, found);
    for (size_t c = 0; c < found->lineups.count; c++) {
        const lineup *among = &found->lineups.items[c];
        const string_list lines = brief_lines(memory, among, contests);
        if (lines.count > 0) {
            printf("\n%s%s", text_printable(memory, among->about), *among->about ? "\n" : "");
        }
        for (size_t i = 0; i < lines.count; i++) {
            printf("  %s\n", text_printable(memory, lines.items[i]));
        }
    }
    putchar('\n');
    print_gaps(memory, found);
    if (claim_count(found) > 0) {
        printf("Counting those that each implementation makes, %s\n",
               word_tally(memory, found->verdict_counts));
    }
}
