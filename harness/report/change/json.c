#include "harness/report/change/output.h"

#include <math.h>

static json_t *side_as_json(const series_cell *cell) {
    const bool ok = cell->status == SAMPLE_OK;
    return json_pack("{ss sI so so so sI}", "status", sample_status_name(cell->status), "samples",
                     (json_int_t)cell->count, "seconds",
                     json_of_number(ok ? cell->time.middle : NAN), "value",
                     json_of_number(*cell->typical->problem ? cell->typical->value : NAN), "work",
                     json_of_number(work_total(cell->typical->work)), "peak_bytes",
                     (json_int_t)cell->peak_bytes);
}

static json_t *change_as_json(const benchmark_change *change) {
    return json_pack(
        "{so so so so ss sb sb sb sb so so so}", "name", json_of_text(change->changed->name),
        "ratio", json_of_number(change->ratio.middle), "low", json_of_number(change->ratio.low),
        "high", json_of_number(change->ratio.high), "verdict", change_verdict_name(change->verdict),
        "failed", change->failed, "answer_changed", change->answer_changed, "work_changed",
        change->work_changed, "memory_changed", change->memory_changed, "instruction_ratio",
        json_of_number(change->instruction_ratio > 0 ? change->instruction_ratio : NAN), "base",
        side_as_json(change->base), "new", side_as_json(change->changed));
}

void comparison_print_json(const comparison *found) {
    json_t *benchmarks = json_array();
    for (size_t i = 0; i < found->benchmarks.count; i++) {
        json_array_append_new(benchmarks, change_as_json(&found->benchmarks.items[i]));
    }
    json_t *exponents = json_array();
    for (size_t i = 0; i < found->exponents.count; i++) {
        const exponent_change *change = &found->exponents.items[i];
        json_array_append_new(
            exponents, json_pack("{so ss sf sf}", "name", json_of_text(change->name), "measure",
                                 change->measure, "base", change->base, "new", change->changed));
    }
    json_print(json_pack("{so so so so so ss sf sb sI}", "benchmarks", benchmarks, "exponents",
                         exponents, "added", json_of_strings(found->added), "gone",
                         json_of_strings(found->gone), "warnings", json_of_strings(found->warnings),
                         "measure", compared_measure_name(found->chosen.measure), "threshold",
                         found->chosen.threshold, "paired", found->paired, "findings",
                         (json_int_t)comparison_finding_count(found)),
               stdout);
}
