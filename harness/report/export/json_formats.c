/* The exports that are JSON. Times are nanoseconds wherever the consumer has a unit, because
 * github-action-benchmark compares values whatever their units. */
#include "harness/base/text.h"
#include "harness/report/export/export.h"

static const double NANOSECONDS = 1e9;

typedef void cell_exporter(arena *memory, const series_cell *cell, json_t *into);

static bool add_timed_cells(arena *memory, series_list all, cell_exporter *add, json_t *into,
                            failure *why) {
    size_t timed = 0;
    for (size_t s = 0; s < all.count; s++) {
        for (size_t i = 0; i < all.items[s].cell_count; i++) {
            const series_cell *cell = &all.items[s].cells[i];
            if (cell->count > 0) {
                add(memory, cell, into);
                timed++;
            } else {
                tell_user("note: %s is left out: %s", cell->name, sample_status_name(cell->status));
            }
        }
    }
    return timed > 0 || fail_with(why, "it has no good samples");
}

static bool print_if(bool wanted, json_t *document, FILE *stream) {
    if (wanted) {
        json_print(json_incref(document), stream);
    }
    json_decref(document);
    return wanted;
}

static void add_google_rows(arena *memory, const series_cell *cell, json_t *rows) {
    (void)memory;
    json_int_t repetition = 0;
    for (size_t i = 0; i < cell->sample_count; i++) {
        const sample *taken = cell->samples[i];
        if (taken->status == SAMPLE_OK) {
            json_array_append_new(
                rows,
                json_pack("{so so ss sI sI sI sI so so ss}", "name", json_of_text(cell->name),
                          "run_name", json_of_text(cell->name), "run_type", "iteration",
                          "repetitions", (json_int_t)cell->count, "repetition_index", repetition++,
                          "threads", (json_int_t)taken->threads, "iterations",
                          (json_int_t)taken->iterations, "real_time",
                          json_of_number(taken->seconds * NANOSECONDS), "cpu_time",
                          json_of_number(taken->cpu_seconds * NANOSECONDS), "time_unit", "ns"));
        }
    }
}

bool export_google(arena *memory, const run_record *record, series_list all, FILE *stream,
                   failure *why) {
    const json_t *facts = record->facts;
    json_t *document =
        json_pack("{s{sO* sO* ss sO* sO* sO*} s[]}", "context", "date", json_at(facts, "started"),
                  "host_name", json_at(facts, "machine.host"), "executable", "flipbench",
                  "num_cpus", json_at(facts, "machine.cpus"), "commit", json_at(facts, "commit"),
                  "commit_time", json_at(facts, "commit_time"), "benchmarks");
    return print_if(
        add_timed_cells(memory, all, add_google_rows, json_at(document, "benchmarks"), why),
        document, stream);
}

static void add_github_entry(arena *memory, const series_cell *cell, json_t *entries) {
    const char *range =
        arena_format(memory, "± %.4g", (cell->time.high - cell->time.low) / 2 * NANOSECONDS);
    json_array_append_new(
        entries, json_pack("{so ss so ss ss}", "name", json_of_text(cell->name), "unit", "ns",
                           "value", json_of_number(cell->time.middle * NANOSECONDS), "range", range,
                           "extra", arena_format(memory, "median of %zu samples", cell->count)));
}

bool export_github(arena *memory, const run_record *record, series_list all, FILE *stream,
                   failure *why) {
    (void)record;
    json_t *entries = json_array();
    return print_if(add_timed_cells(memory, all, add_github_entry, entries, why), entries, stream);
}

static void add_bencher_entry(arena *memory, const series_cell *cell, json_t *entries) {
    json_object_set_new(entries, text_printable(memory, cell->name),
                        json_pack("{s{so so so}}", "latency", "value",
                                  json_of_number(cell->time.middle * NANOSECONDS), "lower_value",
                                  json_of_number(cell->time.low * NANOSECONDS), "upper_value",
                                  json_of_number(cell->time.high * NANOSECONDS)));
}

bool export_bencher(arena *memory, const run_record *record, series_list all, FILE *stream,
                    failure *why) {
    (void)record;
    json_t *entries = json_object();
    return print_if(add_timed_cells(memory, all, add_bencher_entry, entries, why), entries, stream);
}
