/* Verdicts on the recorded timings and instruction counts of real_programs.cpp. */
#include "harness/analysis/growth/verdict.h"
#include "harness/base/text.h"
#include "harness/results/foreign/foreign.h"
#include "tests/support/testing.h"

#include <string.h>

typedef struct tally {
    size_t verdicts, wrong, open;
} tally;

typedef struct recording {
    arena memory;
    run_record record;
    series_list all; /* named "program/growth" */
} recording;

static int read_recording(void **state) {
    static recording read;
    failure why;
    if (!foreign_read(&read.memory, TESTS_FOLDER "/harness/analysis/growth/real_programs.csv",
                      (timing_choices){.series = "name,growth"}, &read.record, &why)) {
        fail_msg("%s", why.message);
    }
    read.all = series_group(&read.memory, &read.record);
    *state = &read;
    return 0;
}

static int free_recording(void **state) {
    recording *read = *state;
    record_free(&read->record);
    arena_free(&read->memory);
    return 0;
}

static bool is_quadratic(const series *measured) {
    return text_ends_with(measured->name, "n^2");
}

static claim_verdict count_verdict(const growth_fit *fit, const char *text, bool is_true,
                                   tally *counts) {
    arena memory = {0};
    claim stated;
    failure why;
    assert_true(claim_parse(text, &stated, &why));
    const claim_verdict verdict = claim_judge_by(&memory, &stated, fit).verdict;
    arena_free(&memory);
    counts->verdicts++;
    counts->wrong += verdict == (is_true ? CLAIM_REFUTED : CLAIM_HOLDS);
    counts->open += verdict == CLAIM_INCONCLUSIVE;
    return verdict;
}

/* Gives how many programs had both verdicts decided. */
static size_t judge_all(recording *read, measure on, tally *counts) {
    size_t decided = 0;
    for (size_t i = 0; i < read->all.count; i++) {
        const series *measured = &read->all.items[i];
        const growth_fit fit = fit_series(&read->memory, measured, on);
        const bool quadratic = is_quadratic(measured);
        const claim_verdict first = count_verdict(&fit, "near-linear", !quadratic, counts);
        const claim_verdict second = count_verdict(&fit, "quadratic", quadratic, counts);
        decided += first != CLAIM_INCONCLUSIVE && second != CLAIM_INCONCLUSIVE;
        print_message("%-26s %.2f (%.2f to %.2f)  near-linear: %-12s  quadratic: %s\n",
                      measured->name, fit.exponent.middle, fit.exponent.low, fit.exponent.high,
                      claim_verdict_name(first), claim_verdict_name(second));
    }
    print_message("on %s: %zu of %zu programs decided; of %zu verdicts %zu are wrong, %zu open\n",
                  measure_name(on), decided, read->all.count, counts->verdicts, counts->wrong,
                  counts->open);
    return decided;
}

static void time_decides_three_quarters_and_none_wrongly(void **state) {
    recording *read = *state;
    tally counts = {0};
    const size_t decided = judge_all(read, MEASURE_TIME, &counts);
    assert_true(read->all.count >= 16);
    assert_int_equal(counts.wrong, 0);
    assert_true(4 * decided >= 3 * read->all.count);
}

static void with_instructions_all_are_decided(void **state) {
    recording *read = *state;
    tally alone = {0};
    judge_all(read, MEASURE_INSTRUCTIONS, &alone);
    assert_int_equal(alone.wrong, 0);
    claim classes[2];
    failure why;
    assert_true(claim_parse("near-linear", &classes[0], &why));
    assert_true(claim_parse("quadratic", &classes[1], &why));
    for (size_t i = 0; i < read->all.count; i++) {
        const series *measured = &read->all.items[i];
        const growth_fit time = fit_series(&read->memory, measured, MEASURE_TIME);
        const growth_fit work = fit_series(&read->memory, measured, MEASURE_WORK);
        const growth_fit counts = fit_series(&read->memory, measured, MEASURE_INSTRUCTIONS);
        for (size_t k = 0; k < 2; k++) {
            assert_int_equal(claim_judge(&read->memory, &classes[k], &time, &work, &counts).verdict,
                             k == is_quadratic(measured) ? CLAIM_HOLDS : CLAIM_REFUTED);
        }
    }
}

static void instructions_tell_n_from_n_log_n(void **state) {
    recording *read = *state;
    tally counts = {0};
    for (size_t i = 0; i < read->all.count; i++) {
        const series *measured = &read->all.items[i];
        if (!is_quadratic(measured)) {
            const growth_fit fit = fit_series(&read->memory, measured, MEASURE_INSTRUCTIONS);
            const bool linear = text_ends_with(measured->name, "/n");
            const claim_verdict first = count_verdict(&fit, "n", linear, &counts);
            const claim_verdict second = count_verdict(&fit, "n log n", !linear, &counts);
            print_message("%-26s n: %-12s  n log n: %s\n", measured->name,
                          claim_verdict_name(first), claim_verdict_name(second));
        }
    }
    print_message("of %zu verdicts %zu are wrong, %zu open\n", counts.verdicts, counts.wrong,
                  counts.open);
    assert_int_equal(counts.wrong, 0);
    assert_true(4 * counts.open <= counts.verdicts);
}

/* A user may stop at any size, even half way up a cache's jump. Programs that hide their square are
 * left out, as they are truly near-linear at their small sizes. */
static void few_ranges_of_sizes_mislead(void **state) {
    const recording *read = *state;
    tally counts = {0};
    for (size_t i = 0; i < read->all.count; i++) {
        const series *whole = &read->all.items[i];
        for (size_t first = 0; !strchr(whole->name, '+') && first < whole->cell_count; first++) {
            for (size_t count = 5; first + count <= whole->cell_count; count++) {
                arena memory = {0};
                const series part = {whole->name, whole->key, whole->cells + first, count};
                const growth_fit fit = fit_series(&memory, &part, MEASURE_TIME);
                const size_t wrong = counts.wrong;
                count_verdict(&fit, "near-linear", !is_quadratic(whole), &counts);
                count_verdict(&fit, "quadratic", is_quadratic(whole), &counts);
                if (counts.wrong > wrong) {
                    print_message("%s misleads from %.0f to %.0f: %.2f (%.2f to %.2f)\n",
                                  whole->name, (double)part.cells->size,
                                  (double)part.cells[count - 1].size, fit.exponent.middle,
                                  fit.exponent.low, fit.exponent.high);
                }
                arena_free(&memory);
            }
        }
    }
    print_message(
        "over all ranges of five sizes or more: of %zu verdicts %zu are wrong, %zu open\n",
        counts.verdicts, counts.wrong, counts.open);
    assert_true(200 * counts.wrong <= counts.verdicts);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(time_decides_three_quarters_and_none_wrongly),
        cmocka_unit_test(with_instructions_all_are_decided),
        cmocka_unit_test(instructions_tell_n_from_n_log_n),
        cmocka_unit_test(few_ranges_of_sizes_mislead)};
    return cmocka_run_group_tests(tests, read_recording, free_recording);
}
