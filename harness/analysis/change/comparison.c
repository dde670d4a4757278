#include "harness/analysis/change/comparison.h"

#include "harness/analysis/change/doubts.h"
#include "harness/analysis/change/exponents.h"
#include "harness/analysis/change/rows.h"
#include "harness/base/text.h"

#include <math.h>

/* The harness's part of a call, and the allocator's, move a count by less. */
static const double SAME_WORK_SHARE = 0.01;

typedef LIST(log_mean) mean_list;

/* Leaves out those without data, and those of a single sample if any others are left. */
static log_mean pool(arena *memory, mean_list all, const comparison *found) {
    for (int least_freedom = 1; least_freedom >= 0; least_freedom--) {
        mean_list kept = {0};
        for (size_t i = 0; i < all.count; i++) {
            if (!isnan(all.items[i].mean) && all.items[i].freedom >= least_freedom) {
                PUSH(memory, kept, all.items[i]);
            }
        }
        if (kept.count > 0) {
            /* All of a separate run may have met a slow spell. Pairs share theirs. */
            return log_mean_pool(kept.items, kept.count, found->paired);
        }
    }
    return (log_mean){.mean = NAN};
}

static void judge_series(arena *memory, const comparison *found, series_change *change) {
    benchmark_change *rows = found->benchmarks.items;
    mean_list differences = {0};
    mean_list counts = {0};
    for (size_t i = change->first; i < change->end; i++) {
        PUSH(memory, differences, rows[i].reading.difference);
        PUSH(memory, counts,
             (log_mean){.mean =
                            rows[i].instruction_ratio > 0 ? log(rows[i].instruction_ratio) : NAN});
        change->slower_row = rows[i].verdict == CHANGE_SLOWER ? &rows[i] : change->slower_row;
    }
    const double counted = pool(memory, counts, found).mean;
    const double threshold = found->chosen.threshold;
    change->instruction_ratio = isnan(counted) ? 0 : exp(counted);
    change->difference = pool(memory, differences, found);
    change->ratio = comparison_interval(found, change->difference, found->series.count);
    /* Separate runs drift apart by more than their own samples show, so they get no lenience. */
    change->verdict = ratio_verdict(change->ratio, threshold, found->paired);
    /* A ratio that chance has just carried past the threshold may yet come back. */
    change->settled = change->slower_row || isnan(change->ratio.middle) ||
                      change->verdict == CHANGE_FASTER ||
                      ratio_verdict(change->ratio, threshold, false) != CHANGE_INCONCLUSIVE;
    change->slower_row = change->verdict == CHANGE_SLOWER ? NULL : change->slower_row;
    change->verdict = change->slower_row ? CHANGE_SLOWER : change->verdict;
    if (differences.count == 1 && measure_is_time(found->chosen.on)) {
        rows[change->first].ratio = change->ratio;
        rows[change->first].verdict = change->verdict;
    }
}

static bool are_paired(record_list base, record_list changed) {
    bool paired = base.count == changed.count;
    for (size_t i = 0; paired && i < base.count; i++) {
        const char *id = json_text_at(base.items[i].facts, "paired.id", NULL);
        paired = id && text_equal(id, json_text_at(changed.items[i].facts, "paired.id", NULL));
    }
    return paired;
}

comparison comparison_judge(arena *memory, const compared_side *base, const compared_side *changed,
                            comparison_choices chosen) {
    comparison found = {.chosen = chosen, .paired = are_paired(base->runs, changed->runs)};
    rows_compare(memory, base, changed, &found);
    mean_list differences = {0};
    for (size_t i = 0; i < found.series.count; i++) {
        judge_series(memory, &found, &found.series.items[i]);
        PUSH(memory, differences, found.series.items[i].difference);
    }
    found.overall = comparison_interval(&found, pool(memory, differences, &found), 1);
    found.overall_verdict = ratio_verdict(found.overall, chosen.threshold, found.paired);
    return found;
}

bool comparison_make(arena *memory, const compared_side *base, const compared_side *changed,
                     comparison_choices chosen, comparison *found, failure *why) {
    *found = comparison_judge(memory, base, changed, chosen);
    bool judged = false;
    for (size_t i = 0; i < found->benchmarks.count; i++) {
        judged = judged || found->benchmarks.items[i].failed ||
                 !isnan(found->benchmarks.items[i].ratio.middle);
    }
    if (!judged) {
        return fail_with(
            why, "%s and %s have nothing in common: no benchmark%s has its %s measured in both",
            base->whole.path, changed->whole.path, chosen.filter ? " that --filter matches" : "",
            measure_name(chosen.on));
    }
    doubts_add(memory, base, changed, found);
    exponents_compare(memory, base->series, changed->series, found);
    return true;
}

static bool is_unproven(const comparison *found, const series_change *change) {
    bool proven = change->ratio.high <= 1 + found->chosen.threshold;
    for (size_t i = change->first; i < change->end; i++) {
        const benchmark_change *row = &found->benchmarks.items[i];
        const bool pooled = !isnan(row->ratio.middle) && (row->reading.difference.freedom > 0 ||
                                                          !measure_is_time(found->chosen.on));
        proven = proven && pooled;
    }
    return !proven && change->verdict != CHANGE_SLOWER;
}

string_list comparison_unproven(arena *memory, const comparison *found) {
    string_list names = {0};
    for (size_t i = 0; i < found->series.count; i++) {
        if (is_unproven(found, &found->series.items[i])) {
            PUSH(memory, names, found->series.items[i].name);
        }
    }
    for (size_t i = 0; i < found->gone.count; i++) {
        PUSH(memory, names, found->gone.items[i]);
    }
    return names;
}

size_t comparison_finding_count(const comparison *found) {
    const bool strict = found->chosen.strict;
    size_t count = found->failed_additions.count + (strict ? found->gone.count : 0);
    for (size_t i = 0; i < found->series.count; i++) {
        const series_change *change = &found->series.items[i];
        count += change->verdict == CHANGE_SLOWER || (strict && is_unproven(found, change));
    }
    for (size_t i = 0; i < found->benchmarks.count; i++) {
        const benchmark_change *row = &found->benchmarks.items[i];
        count += (row->failed || row->answer_changed) && row->verdict != CHANGE_SLOWER;
    }
    return count;
}

const char *series_change_cause(const series_change *change) {
    const double ratio = change->instruction_ratio;
    return change->verdict != CHANGE_SLOWER || ratio == 0 ? NULL
           : ratio > 1 + SAME_WORK_SHARE                  ? "more work"
           : ratio < 1 - SAME_WORK_SHARE                  ? "less work, more slowly"
                                                          : "the same work, more slowly";
}
