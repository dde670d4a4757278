/* JUnit XML: a test case for each cell, and one for each claim. */
#include "harness/report/escape.h"
#include "harness/report/export/export.h"
#include "harness/report/wording.h"

typedef enum outcome { PASSED, FAILED, ERRED, SKIPPED, OUTCOME_COUNT } outcome;

typedef struct test_case {
    const char *group, *name, *message;
    double seconds;
    outcome result;
} test_case;

typedef LIST(test_case) case_list;

static test_case case_of_cell(const series_cell *cell) {
    const sample *typical = cell->typical;
    return (test_case){.group = *typical->problem ? typical->problem : "benchmarks",
                       .name = cell->name,
                       .message = *typical->note ? typical->note : sample_status_name(cell->status),
                       .seconds = cell->time.middle,
                       .result = cell->status == SAMPLE_OK        ? PASSED
                                 : cell->status == SAMPLE_WRONG   ? FAILED
                                 : cell->status == SAMPLE_CRASHED ? ERRED
                                                                  : SKIPPED};
}

static void add_claims(arena *memory, const series_finding *member, case_list *cases) {
    static const outcome outcomes[] = {
        [CLAIM_HOLDS] = PASSED, [CLAIM_INCONCLUSIVE] = SKIPPED, [CLAIM_REFUTED] = FAILED};
    for (size_t i = 0; i < member->claims.count; i++) {
        const judged_claim *judged = &member->claims.items[i];
        const char *name =
            arena_format(memory, "%s is %s", member->measured->name, word_claim(memory, judged));
        const char *message =
            arena_format(memory, "%s: %s", claim_verdict_name(judged->result.verdict),
                         word_reason(memory, member, judged));
        PUSH(memory, *cases,
             (test_case){"claims", name, message, 0, outcomes[judged->result.verdict]});
    }
}

static void print_case(arena *memory, const test_case *each, FILE *stream) {
    static const char *const elements[] = {
        [FAILED] = "failure", [ERRED] = "error", [SKIPPED] = "skipped"};
    fprintf(stream, "    <testcase classname=\"%s\" name=\"%s\" time=\"%.9f\"",
            escape_html(memory, each->group), escape_html(memory, each->name), each->seconds);
    if (each->result == PASSED) {
        fputs("/>\n", stream);
        return;
    }
    /* Some consumers show the attribute, and some the text. */
    const char *message = escape_html(memory, each->message);
    fprintf(stream, "><%s message=\"%s\">%s</%s></testcase>\n", elements[each->result], message,
            message, elements[each->result]);
}

bool export_junit(arena *memory, const run_record *record, series_list all, FILE *stream,
                  failure *why) {
    case_list cases = {0};
    for (size_t s = 0; s < all.count; s++) {
        for (size_t i = 0; i < all.items[s].cell_count; i++) {
            PUSH(memory, cases, case_of_cell(&all.items[s].cells[i]));
        }
    }
    const findings found = findings_of(memory, record, &(judging_rules){0});
    for (size_t c = 0; c < found.lineups.count; c++) {
        for (size_t i = 0; i < found.lineups.items[c].member_count; i++) {
            add_claims(memory, &found.lineups.items[c].members[i], &cases);
        }
    }
    if (cases.count == 0) {
        return fail_with(why, "it has no samples");
    }
    size_t outcomes[OUTCOME_COUNT] = {0};
    double seconds = 0;
    for (size_t i = 0; i < cases.count; i++) {
        outcomes[cases.items[i].result]++;
        seconds += cases.items[i].seconds;
    }
    fprintf(stream,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n  <testsuite name=\"%s\" "
            "tests=\"%zu\" "
            "failures=\"%zu\" errors=\"%zu\" skipped=\"%zu\" time=\"%.3f\">\n",
            escape_html(memory, json_text_at(record->facts, "study.name", "flipbench")),
            cases.count, outcomes[FAILED], outcomes[ERRED], outcomes[SKIPPED], seconds);
    for (size_t i = 0; i < cases.count; i++) {
        print_case(memory, &cases.items[i], stream);
    }
    fputs("  </testsuite>\n</testsuites>\n", stream);
    return true;
}
