#include "harness/analysis/change/rows.h"

#include "harness/base/arguments.h"
#include "harness/base/text.h"

#include <math.h>
#include <string.h>

/* Peak memory moves a little with the address space's layout. */
static const double MEMORY_SHARE = 0.1;
static const double MEMORY_BYTES = 1024 * 1024;

typedef LIST(const series_cell *) cell_list;

estimate comparison_interval(const comparison *found, log_mean difference, size_t family) {
    const double ratio = exp(difference.mean);
    return !measure_is_time(found->chosen.on) ? (estimate){ratio, ratio, ratio}
                                              : ratio_interval(difference, family, found->paired);
}

static int name_order(const void *a, const void *b) {
    return strcmp((*(const series_cell *const *)a)->name, (*(const series_cell *const *)b)->name);
}

static bool is_wanted(const comparison *found, const series_cell *cell) {
    return !found->chosen.filter || regexec(found->chosen.filter, cell->name, 0, NULL, 0) == 0;
}

static cell_list cells_by_name(arena *memory, series_list all) {
    size_t count = 0;
    for (size_t s = 0; s < all.count; s++) {
        count += all.items[s].cell_count;
    }
    cell_list cells = {.items = ARENA_NEW(memory, const series_cell *, count + 1)};
    for (size_t s = 0; s < all.count; s++) {
        for (size_t i = 0; i < all.items[s].cell_count; i++) {
            cells.items[cells.count++] = &all.items[s].cells[i];
        }
    }
    qsort(cells.items, cells.count, sizeof(const series_cell *), name_order);
    return cells;
}

static bool is_broken(const series_cell *cell) {
    return cell->status == SAMPLE_WRONG || cell->status == SAMPLE_CRASHED;
}

static void note_added(arena *memory, const series_cell *cell, comparison *found) {
    PUSH(memory, found->added, cell->name);
    if (is_broken(cell)) {
        PUSH(memory, found->failed_additions, cell->name);
    }
}

static void match_cells(arena *memory, const compared_side *base, const compared_side *changed,
                        comparison *found) {
    const cell_list earlier = cells_by_name(memory, base->series);
    bool *matched = ARENA_NEW(memory, bool, earlier.count);
    for (size_t s = 0; s < changed->series.count; s++) {
        const series *each = &changed->series.items[s];
        const size_t first = found->benchmarks.count;
        for (const series_cell *cell = each->cells; cell < each->cells + each->cell_count; cell++) {
            const series_cell **match = bsearch(&cell, earlier.items, earlier.count,
                                                sizeof(const series_cell *), name_order);
            if (is_wanted(found, cell) && match) {
                matched[match - earlier.items] = true;
                PUSH(memory, found->benchmarks,
                     (benchmark_change){.cells = {.base_side = base,
                                                  .changed_side = changed,
                                                  .base = *match,
                                                  .changed = cell}});
            } else if (is_wanted(found, cell)) {
                note_added(memory, cell, found);
            }
        }
        if (found->benchmarks.count > first) {
            PUSH(memory, found->series,
                 (series_change){
                     .name = each->name, .first = first, .end = found->benchmarks.count});
        }
    }
    for (size_t i = 0; i < earlier.count; i++) {
        if (!matched[i] && is_wanted(found, earlier.items[i])) {
            PUSH(memory, found->gone, earlier.items[i]->name);
        }
    }
}

static void compare_answers(benchmark_change *change, const sample *base, const sample *changed) {
    change->telling_base = base;
    change->telling_changed = changed;
    const bool same_question = fabs(changed->threshold - base->threshold) <= base->tolerance;
    change->answer_changed = !base->yardstick && same_question &&
                             fabs(changed->value - base->value) >
                                 (base->decide ? 0 : base->tolerance + changed->tolerance);
    change->work_changed = memcmp(&base->work, &changed->work, sizeof base->work) != 0;
}

/* Later rounds may have other instances. A changed answer is told in preference to changed work. */
static void note_exact_changes(benchmark_change *change) {
    const series_cell *cell = change->cells.changed;
    compare_answers(change, change->cells.base->typical, cell->typical);
    for (size_t i = 0; i < cell->sample_count && !change->answer_changed; i++) {
        const sample *mate = cell_pair_mate(change->cells, i);
        benchmark_change later = *change;
        if (mate && mate->seed == cell->samples[i]->seed && mate->seed != cell->typical->seed &&
            mate->status == SAMPLE_OK && cell->samples[i]->status == SAMPLE_OK) {
            compare_answers(&later, mate, cell->samples[i]);
        }
        *change =
            later.answer_changed || later.work_changed > change->work_changed ? later : *change;
    }
}

/* Where both runs took the same fresh instance in each round, the instances' spread cancels. */
static bool share_instances(cell_pair cells) {
    bool shared = !cells.changed->typical->fixed;
    bool several = false;
    for (size_t i = 0; shared && i < cells.changed->sample_count; i++) {
        const sample *mate = cell_pair_mate(cells, i);
        shared = !mate || mate->seed == cells.changed->samples[i]->seed;
        several = several || (mate && mate->seed != cells.changed->typical->seed);
    }
    return shared && several && cells.base_side->runs.count + cells.changed_side->runs.count == 2;
}

static void note_resource_changes(arena *memory, benchmark_change *change) {
    const double before = (double)change->cells.base->peak_bytes;
    const double after = (double)change->cells.changed->peak_bytes;
    change->memory_changed =
        before > 0 && after > 0 && fabs(after - before) > fmax(MEMORY_BYTES, MEMORY_SHARE * before);
    const double counted =
        cell_pair_read(memory, change->cells, MEASURE_INSTRUCTIONS).difference.mean;
    change->instruction_ratio = isnan(counted) ? 0 : exp(counted);
}

/* A time of NaN or zero where the base has one. To be skipped on purpose is no failure. */
static bool lost_its_time(const benchmark_change *change, measure on) {
    const series_cell *cell = change->cells.changed;
    const bool ran = cell->status == SAMPLE_OK ||
                     (cell->status == SAMPLE_SKIPPED && change->cells.changed_side->whole.foreign &&
                      *cell->typical->note);
    return measure_is_time(on) && ran && !isnan(change->reading.before) &&
           isnan(change->reading.after);
}

static void judge(arena *memory, benchmark_change *change, const comparison *found,
                  bool same_instances) {
    const series_cell *base = change->cells.base;
    const series_cell *changed = change->cells.changed;
    const bool was_ok = base->status == SAMPLE_OK;
    const bool stopped =
        was_ok && (changed->status == SAMPLE_TIMEOUT || changed->status == SAMPLE_OUT_OF_MEMORY);
    /* Google Benchmark records a benchmark that a machine cannot run as an error, every time. */
    const bool never_ran = !*changed->typical->problem && is_broken(base);
    change->cells.matched = found->paired || (same_instances && share_instances(change->cells));
    change->reading = cell_pair_read(memory, change->cells, found->chosen.on);
    change->failed =
        stopped || (is_broken(changed) && !never_ran) || lost_its_time(change, found->chosen.on);
    if (was_ok && changed->status == SAMPLE_OK) {
        if (same_instances) {
            note_exact_changes(change);
        }
        note_resource_changes(memory, change);
    } else {
        change->reading.difference = (log_mean){.mean = NAN};
    }
    change->ratio = comparison_interval(found, change->reading.difference, found->benchmarks.count);
    if (!measure_is_time(found->chosen.on) && !isnan(change->ratio.middle)) {
        const double exact = change->reading.after / change->reading.before;
        change->ratio = (estimate){exact, exact, exact};
    }
    change->verdict = stopped && changed->status == SAMPLE_TIMEOUT
                          ? CHANGE_SLOWER
                          : ratio_verdict(change->ratio, found->chosen.threshold, false);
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

void rows_compare(arena *memory, const compared_side *base_side, const compared_side *changed_side,
                  comparison *found) {
    match_cells(memory, base_side, changed_side, found);
    const run_record *base = &base_side->whole;
    const run_record *changed = &changed_side->whole;
    json_t *base_seeds = seeds_of_parts(base->facts);
    json_t *changed_seeds = seeds_of_parts(changed->facts);
    const bool both_ours = !base->foreign && !changed->foreign;
    size_t reseeded = 0;
    for (size_t i = 0; i < found->benchmarks.count; i++) {
        benchmark_change *change = &found->benchmarks.items[i];
        const bool same_seed = json_equal(seed_of(base, base_seeds, change->cells.base),
                                          seed_of(changed, changed_seeds, change->cells.changed));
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
