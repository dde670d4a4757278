#include "harness/report/change/output.h"

#include <math.h>

static json_t *side_as_json(const series_cell *cell, double reading, measure on) {
    const bool ok = cell->status == SAMPLE_OK;
    const double median = ok ? cell->time.middle : NAN;
    return json_pack("{ss sI so so so so sI}", "status", sample_status_name(cell->status),
                     "samples", (json_int_t)cell->count, "seconds",
                     json_of_number(ok && measure_is_time(on) ? reading : median), "median_seconds",
                     json_of_number(median), "value",
                     json_of_number(*cell->typical->problem ? cell->typical->value : NAN), "work",
                     json_of_number(work_total(cell->typical->work)), "peak_bytes",
                     (json_int_t)cell->peak_bytes);
}

static json_t *ratio_as_json(const char *name, estimate ratio, change_verdict verdict) {
    return json_pack("{so so so so ss}", "name", json_of_text(name), "ratio",
                     json_of_number(ratio.middle), "low", json_of_number(ratio.low), "high",
                     json_of_number(ratio.high), "verdict", change_verdict_name(verdict));
}

static json_t *unless_zero(double number) {
    return json_of_number(number != 0 ? number : NAN);
}

static json_t *row_as_json(const benchmark_change *row, measure on) {
    json_t *object = ratio_as_json(row->cells.changed->name, row->ratio, row->verdict);
    json_object_update_new(
        object,
        json_pack("{sb sb sb sb so so so}", "failed", row->failed, "answer_changed",
                  row->answer_changed, "work_changed", row->work_changed, "memory_changed",
                  row->memory_changed, "instruction_ratio", unless_zero(row->instruction_ratio),
                  "base", side_as_json(row->cells.base, row->reading.before, on), "new",
                  side_as_json(row->cells.changed, row->reading.after, on)));
    return object;
}

static json_t *series_as_json(const series_change *change) {
    json_t *object = ratio_as_json(change->name, change->ratio, change->verdict);
    json_object_update_new(
        object,
        json_pack("{so so so so}", "exponent", unless_zero(change->exponent), "slower_at",
                  json_of_text(change->slower_row ? change->slower_row->cells.changed->name : NULL),
                  "instruction_ratio", unless_zero(change->instruction_ratio), "cause",
                  json_of_text(series_change_cause(change))));
    return object;
}

void comparison_print_json(const comparison *found) {
    json_t *benchmarks = json_array();
    for (size_t i = 0; i < found->benchmarks.count; i++) {
        json_array_append_new(benchmarks,
                              row_as_json(&found->benchmarks.items[i], found->chosen.on));
    }
    json_t *all_series = json_array();
    for (size_t i = 0; i < found->series.count; i++) {
        json_array_append_new(all_series, series_as_json(&found->series.items[i]));
    }
    json_t *exponents = json_array();
    for (size_t i = 0; i < found->exponents.count; i++) {
        const exponent_change *change = &found->exponents.items[i];
        json_array_append_new(
            exponents, json_pack("{so ss sf sf}", "name", json_of_text(change->name), "measure",
                                 change->measure, "base", change->base, "new", change->changed));
    }
    json_print(json_pack("{so so so so so so so ss sf sb sI}", "series", all_series, "overall",
                         ratio_as_json("overall", found->overall, found->overall_verdict),
                         "benchmarks", benchmarks, "exponents", exponents, "added",
                         json_of_strings(found->added), "gone", json_of_strings(found->gone),
                         "warnings", json_of_strings(found->warnings), "measure",
                         measure_name(found->chosen.on), "threshold", found->chosen.threshold,
                         "paired", found->paired, "findings",
                         (json_int_t)comparison_finding_count(found)),
               stdout);
}
