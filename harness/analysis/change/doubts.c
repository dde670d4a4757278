#include "harness/analysis/change/doubts.h"

#include "harness/base/text.h"
#include "harness/results/differences.h"

#include <math.h>

static void warn(arena *memory, const char *warning, comparison *found) {
    if (!text_list_has(found->warnings, warning)) {
        PUSH(memory, found->warnings, warning);
    }
}

static void warn_of_names(arena *memory, const char *trouble, string_list names,
                          comparison *found) {
    if (names.count > 0) {
        warn(memory, arena_format(memory, "%s: %s", trouble, text_of_some(memory, names)), found);
    }
}

static void warn_of_runs(arena *memory, const json_t *first, record_list runs, comparison *found) {
    for (size_t r = 0; r < runs.count; r++) {
        const string_list differences = facts_differences(memory, first, runs.items[r].facts);
        for (size_t i = 0; i < differences.count; i++) {
            warn(memory, differences.items[i], found);
        }
        if (json_is_false(json_at(runs.items[r].facts, "complete"))) {
            warn(memory, arena_format(memory, "%s is not complete", runs.items[r].path), found);
        }
    }
}

/* Counts may be taken in only some samples, but every sample must have a time. */
static bool lacks_readings(const series_cell *cell, measure on) {
    bool lacks = false;
    for (size_t i = 0; measure_is_time(on) && i < cell->sample_count; i++) {
        lacks = lacks || sample_cost(cell->samples[i], on) == 0;
    }
    return lacks;
}

static void warn_of_rows(arena *memory, comparison *found) {
    const measure on = found->chosen.on;
    string_list unread = {0};
    string_list partly_read = {0};
    size_t unrepeated = 0;
    for (size_t i = 0; i < found->benchmarks.count; i++) {
        const benchmark_change *row = &found->benchmarks.items[i];
        if (isnan(row->ratio.middle)) {
            PUSH(memory, unread, row->cells.changed->name);
        } else if (lacks_readings(row->cells.base, on) || lacks_readings(row->cells.changed, on)) {
            PUSH(memory, partly_read, row->cells.changed->name);
        }
        unrepeated += !isnan(row->ratio.middle) && measure_is_time(on) &&
                      row->reading.difference.freedom <= 0;
    }
    const char *missing = arena_format(memory, "the %s is missing, zero or NaN",
                                       on == MEASURE_CPU_TIME ? "CPU time"
                                       : !measure_is_time(on) ? "count"
                                                              : "time");
    warn_of_names(memory, arena_format(memory, "not compared, as %s", missing), unread, found);
    warn_of_names(memory, arena_format(memory, "%s in some samples", missing), partly_read, found);
    if (unrepeated > 0) {
        warn(memory,
             arena_format(memory,
                          "%zu benchmarks have a single sample, and so no interval or verdict; "
                          "repeat them (--rounds, or --benchmark_repetitions)",
                          unrepeated),
             found);
    }
}

/* Whether CPU time stayed within the threshold, and rose by less than half as much. */
static bool only_waited(arena *memory, const comparison *found, const series_change *change) {
    double wall = 0;
    double cpu = 0;
    double rows = 0;
    for (size_t i = change->first; i < change->end; i++) {
        const benchmark_change *row = &found->benchmarks.items[i];
        const double on_cpu = cell_pair_read(memory, row->cells, MEASURE_CPU_TIME).difference.mean;
        if (!isnan(row->ratio.middle + on_cpu) &&
            (!change->slower_row || row == change->slower_row)) {
            wall += row->reading.difference.mean;
            cpu += on_cpu;
            rows++;
        }
    }
    const double limit = rows * log1p(found->chosen.threshold);
    return wall > limit && cpu <= limit && cpu < wall / 2;
}

static void warn_of_waiting(arena *memory, comparison *found) {
    string_list names = {0};
    for (size_t i = 0; found->chosen.on == MEASURE_TIME && i < found->series.count; i++) {
        if (only_waited(memory, found, &found->series.items[i])) {
            PUSH(memory, names, found->series.items[i].name);
        }
    }
    warn_of_names(memory,
                  "wall time rose and CPU time did not, as on a busy machine (try --on cpu)", names,
                  found);
}

void doubts_add(arena *memory, const compared_side *base, const compared_side *changed,
                comparison *found) {
    warn_of_runs(memory, base->whole.facts, base->runs, found);
    warn_of_runs(memory, base->whole.facts, changed->runs, found);
    warn_of_rows(memory, found);
    warn_of_waiting(memory, found);
}
