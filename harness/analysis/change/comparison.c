#include "harness/analysis/change/comparison.h"

#include "harness/analysis/change/exponents.h"
#include "harness/base/arguments.h"
#include "harness/base/text.h"
#include "harness/results/differences.h"

#include <math.h>
#include <string.h>

/* Peak memory moves a little with the address space's layout. */
static const double MEMORY_SHARE = 0.1;
static const double MEMORY_BYTES = 1024 * 1024;

typedef LIST(const series_cell *) cell_list;

const char *compared_measure_name(compared_measure measure) {
    static const char *const names[] = {"time", "work", "instructions"};
    return names[measure];
}

static int name_order(const void *a, const void *b) {
    return strcmp((*(const series_cell *const *)a)->name, (*(const series_cell *const *)b)->name);
}

static cell_list cells_of(arena *memory, series_list all) {
    cell_list cells = {0};
    for (size_t s = 0; s < all.count; s++) {
        for (size_t i = 0; i < all.items[s].cell_count; i++) {
            PUSH(memory, cells, &all.items[s].cells[i]);
        }
    }
    return cells;
}

static bool is_broken(const series_cell *cell) {
    return cell->status == SAMPLE_WRONG || cell->status == SAMPLE_CRASHED;
}

static void match_cells(arena *memory, cell_list base, cell_list changed, comparison *found) {
    qsort(base.items, base.count, sizeof(const series_cell *), name_order);
    bool *matched = ARENA_NEW(memory, bool, base.count);
    for (size_t i = 0; i < changed.count; i++) {
        const series_cell *cell = changed.items[i];
        const series_cell **match =
            bsearch(&cell, base.items, base.count, sizeof(const series_cell *), name_order);
        if (match) {
            matched[match - base.items] = true;
            PUSH(memory, found->benchmarks, (benchmark_change){.base = *match, .changed = cell});
            continue;
        }
        PUSH(memory, found->added, cell->name);
        if (is_broken(cell)) {
            PUSH(memory, found->failed_additions, cell->name);
        }
    }
    for (size_t i = 0; i < base.count; i++) {
        if (!matched[i]) {
            PUSH(memory, found->gone, base.items[i]->name);
        }
    }
}

static bool is_timed(const sample *taken) {
    return taken->status == SAMPLE_OK && taken->seconds > 0;
}

/* A mean that is NaN stands for no data. */
static log_mean cell_log_mean(arena *memory, const series_cell *cell) {
    if (cell->count == 1 && cell->typical->repeats > 1 && is_timed(cell->typical)) {
        return log_mean_of_aggregate(cell->seconds[0], cell->typical->deviation,
                                     cell->typical->repeats);
    }
    number_list seconds = {0};
    for (size_t i = 0; i < cell->count; i++) {
        if (cell->seconds[i] > 0) {
            PUSH(memory, seconds, cell->seconds[i]);
        }
    }
    return seconds.count ? log_mean_of(memory, seconds.items, seconds.count)
                         : (log_mean){.mean = NAN};
}

static log_mean paired_log_mean(arena *memory, const benchmark_change *change) {
    number_list ratios = {0};
    for (size_t i = 0; i < change->changed->sample_count; i++) {
        const sample *ours = change->changed->samples[i];
        for (size_t j = 0; is_timed(ours) && j < change->base->sample_count; j++) {
            const sample *theirs = change->base->samples[j];
            if (theirs->round == ours->round && theirs->asked == ours->asked && is_timed(theirs)) {
                PUSH(memory, ratios, ours->seconds / theirs->seconds);
                break;
            }
        }
    }
    return ratios.count ? log_mean_of(memory, ratios.items, ratios.count) : (log_mean){.mean = NAN};
}

const sample *cell_counted_sample(const series_cell *cell) {
    for (size_t i = 0; i < cell->sample_count; i++) {
        if (cell->samples[i]->instructions > 0) {
            return cell->samples[i];
        }
    }
    return cell->typical;
}

static void note_exact_changes(benchmark_change *change) {
    const sample *base = change->base->typical;
    const sample *changed = change->changed->typical;
    const bool same_question = fabs(changed->threshold - base->threshold) <= base->tolerance;
    change->answer_changed = !base->yardstick && same_question &&
                             fabs(changed->value - base->value) >
                                 (base->decide ? 0 : base->tolerance + changed->tolerance);
    change->work_changed = memcmp(&base->work, &changed->work, sizeof base->work) != 0;
}

static void note_resource_changes(benchmark_change *change) {
    const double before = (double)change->base->peak_bytes;
    const double after = (double)change->changed->peak_bytes;
    change->memory_changed =
        before > 0 && after > 0 && fabs(after - before) > fmax(MEMORY_BYTES, MEMORY_SHARE * before);
    const sample *base = cell_counted_sample(change->base);
    const sample *changed = cell_counted_sample(change->changed);
    if (base->instructions && text_equal(base->instruction_counter, changed->instruction_counter)) {
        change->instruction_ratio = (double)changed->instructions / (double)base->instructions;
    }
}

static estimate ratio_of(arena *memory, const benchmark_change *change, const comparison *found) {
    if (found->chosen.measure == COMPARE_TIME) {
        return ratio_interval(found->paired
                                  ? paired_log_mean(memory, change)
                                  : log_mean_difference(cell_log_mean(memory, change->changed),
                                                        cell_log_mean(memory, change->base)),
                              found->benchmarks.count);
    }
    const double counted =
        found->chosen.measure == COMPARE_WORK
            ? work_total(change->changed->typical->work) / work_total(change->base->typical->work)
            : change->instruction_ratio;
    const double ratio = counted > 0 && isfinite(counted) ? counted : NAN;
    return (estimate){ratio, ratio, ratio};
}

static void judge(arena *memory, benchmark_change *change, const comparison *found,
                  bool same_instances) {
    const sample_status status = change->changed->status;
    const bool was_ok = change->base->status == SAMPLE_OK;
    const bool stopped = was_ok && (status == SAMPLE_TIMEOUT || status == SAMPLE_OUT_OF_MEMORY);
    /* Google Benchmark records a benchmark that a machine cannot run as an error, every time. */
    const bool never_ran = !*change->changed->typical->problem && is_broken(change->base);
    change->failed = stopped || (is_broken(change->changed) && !never_ran);
    change->ratio = (estimate){NAN, NAN, NAN};
    change->verdict = stopped && status == SAMPLE_TIMEOUT ? CHANGE_SLOWER : CHANGE_INCONCLUSIVE;
    if (was_ok && status == SAMPLE_OK) {
        if (same_instances) {
            note_exact_changes(change);
        }
        note_resource_changes(change);
        change->ratio = ratio_of(memory, change, found);
        change->verdict = ratio_verdict(change->ratio, found->chosen.threshold, found->paired);
    }
}

/* Each part may have its own seed; one that names none has 1. */
static json_t *seeds_of_parts(const json_t *facts) {
    json_t *seeds = json_object();
    const json_t *parts = json_at(facts, "study.parts");
    for (size_t i = 0; i < json_array_size(parts); i++) {
        const json_t *part = json_array_get(parts, i);
        const json_t *given = json_at(part, "flags.seed");
        const char *last = json_string_value(
            json_is_array(given) ? json_array_get(given, json_array_size(given) - 1) : given);
        uint64_t seed = 1;
        if (json_at(part, "flags") && (!last || parse_count(last, &seed))) {
            json_object_set_new(seeds, json_text_at(part, "name", ""),
                                json_integer((json_int_t)seed));
        }
    }
    return seeds;
}

static const json_t *seed_of(const run_record *run, const json_t *seeds, const series_cell *cell) {
    const json_t *own = json_object_get(seeds, cell->typical->part);
    return own ? own : json_at(run->facts, "seed");
}

static void judge_all(arena *memory, const run_record *base, const run_record *changed,
                      comparison *found) {
    json_t *base_seeds = seeds_of_parts(base->facts);
    json_t *changed_seeds = seeds_of_parts(changed->facts);
    const bool both_ours = !base->foreign && !changed->foreign;
    size_t reseeded = 0;
    for (size_t i = 0; i < found->benchmarks.count; i++) {
        benchmark_change *change = &found->benchmarks.items[i];
        const bool same_seed = json_equal(seed_of(base, base_seeds, change->base),
                                          seed_of(changed, changed_seeds, change->changed));
        judge(memory, change, found, both_ours && same_seed);
        reseeded += both_ours && !same_seed;
    }
    if (reseeded > 0 && json_equal(json_at(base->facts, "seed"), json_at(changed->facts, "seed"))) {
        PUSH(memory, found->warnings,
             arena_format(
                 memory,
                 "the seeds differ for %zu benchmarks, and so their instances, answers and work",
                 reseeded));
    }
    json_decref(base_seeds);
    json_decref(changed_seeds);
}

static void warn_of_runs(arena *memory, const run_record *base, const run_record *changed,
                         comparison *found) {
    const string_list differences = facts_differences(memory, base->facts, changed->facts);
    for (size_t i = 0; i < differences.count; i++) {
        PUSH(memory, found->warnings, differences.items[i]);
    }
    const run_record *const both[] = {base, changed};
    for (size_t i = 0; i < 2; i++) {
        if (json_is_false(json_at(both[i]->facts, "complete"))) {
            PUSH(memory, found->warnings,
                 arena_format(memory, "%s is not complete", both[i]->path));
        }
    }
}

bool comparison_make(arena *memory, const run_record *base, const run_record *changed,
                     comparison_choices chosen, comparison *found, failure *why) {
    *found = (comparison){.chosen = chosen};
    const series_list base_series = series_group(memory, base);
    const series_list changed_series = series_group(memory, changed);
    const char *pairing = json_text_at(base->facts, "paired.id", NULL);
    found->paired = pairing && text_equal(pairing, json_text_at(changed->facts, "paired.id", NULL));
    if (base_series.count > 0) {
        match_cells(memory, cells_of(memory, base_series), cells_of(memory, changed_series), found);
    }
    warn_of_runs(memory, base, changed, found);
    judge_all(memory, base, changed, found);
    size_t judged = 0;
    size_t unrepeated = 0;
    for (size_t i = 0; i < found->benchmarks.count; i++) {
        const benchmark_change *change = &found->benchmarks.items[i];
        judged += change->failed || !isnan(change->ratio.middle);
        unrepeated += !isnan(change->ratio.middle) && isnan(change->ratio.low);
    }
    if (judged == 0) {
        return fail_with(
            why, "%s and %s have nothing in common: no benchmark has its %s measured in both",
            base->path, changed->path, compared_measure_name(found->chosen.measure));
    }
    if (unrepeated > 0) {
        PUSH(memory, found->warnings,
             arena_format(memory,
                          "%zu benchmarks have a single sample, and so no interval or verdict; "
                          "repeat them (--rounds, or --benchmark_repetitions)",
                          unrepeated));
    }
    exponents_compare(memory, base_series, changed_series, found);
    return true;
}

bool change_is_finding(const benchmark_change *change) {
    return change->verdict == CHANGE_SLOWER || change->failed || change->answer_changed;
}

size_t comparison_finding_count(const comparison *found) {
    size_t count = found->failed_additions.count;
    for (size_t i = 0; i < found->benchmarks.count; i++) {
        count += change_is_finding(&found->benchmarks.items[i]);
    }
    return count;
}
